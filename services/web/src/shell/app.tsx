import type { ReactNode } from "react";
import { Route, Switch } from "wouter";
import { useRead } from "../api/hooks.ts";
import { Loaded } from "../ui/loaded.tsx";
import { Frame } from "./frame.tsx";
import { SignIn } from "./sign-in.tsx";
import { Views } from "./views.tsx";

export function App(): ReactNode {
  return (
    <Loaded query={useRead("/v1/session", {})}>
      {({ role }) => (
        <Switch>
          <Route path="/sign-in">
            <SignIn />
          </Route>
          <Route>
            {role === null ? (
              <SignIn />
            ) : (
              <Frame>
                <Views />
              </Frame>
            )}
          </Route>
        </Switch>
      )}
    </Loaded>
  );
}
