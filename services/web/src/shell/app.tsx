import { type ReactNode, useState } from "react";
import { Route, Switch } from "wouter";
import { useRead } from "../api/hooks.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Frame } from "./frame.tsx";
import { SignIn } from "./sign-in.tsx";
import { SignOut } from "./sign-out.tsx";
import { Views } from "./views.tsx";

export function App(): ReactNode {
  const session = useRead("/v1/session", {});
  const [leaving, setLeaving] = useState(false);
  if (leaving) return <SignOut />;

  return (
    <Loaded query={session}>
      {({ role }) => (
        <Switch>
          <Route path="/sign-in">
            <SignIn />
          </Route>
          <Route>
            {role === null ? (
              <SignIn />
            ) : (
              <Frame onSignOut={() => setLeaving(true)}>
                <Views />
              </Frame>
            )}
          </Route>
        </Switch>
      )}
    </Loaded>
  );
}
