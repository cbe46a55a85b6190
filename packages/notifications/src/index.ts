export { whyRefused } from "./address-guard.ts";
export { notify, whyUndeliverable } from "./notify.ts";
