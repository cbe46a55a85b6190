import "./ready.js";

// The demo runs in this process, so that a signal to `npm start` reaches it.
process.argv.splice(2, 0, "serve", "--demo");
await import("../bin/yearclass.js");
