import ipaddr from "ipaddr.js";

/**
 * Why a webhook may not go to a host, if it may not. Only public addresses pass, besides the ranges
 * that the operator allows. A name passes here, and its addresses are judged on connecting.
 */
export function whyRefused(host: string, allowed: readonly string[]): string | undefined {
  const literal = /(^|\.)localhost\.?$/i.test(host) ? "127.0.0.1" : host.replace(/^\[|\]$/g, "");
  if (!ipaddr.isValid(literal)) return undefined;

  const address = ipaddr.process(literal);
  const within = (range: string): boolean => {
    const [network, bits] = ipaddr.parseCIDR(range);
    return network.kind() === address.kind() && address.match(network, bits);
  };
  if (address.range() === "unicast" || allowed.some(within)) return undefined;
  return `${host} is not a public address. An operator can allow its range with YEARCLASS_WEBHOOK_RANGES.`;
}
