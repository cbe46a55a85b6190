export { notify, whyUndeliverable } from "./notify.ts";
