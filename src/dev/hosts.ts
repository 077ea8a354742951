import { isIP } from "node:net";
import { hostname } from "node:os";

const isLoopback = (name: string): boolean =>
  name === "localhost" ||
  name.endsWith(".localhost") ||
  name === "::1" ||
  (isIP(name) === 4 && name.startsWith("127."));

/**
 * Whether a `Host` header names this server. Another site could point its own name at this machine and then read
 * the pages; it cannot do that with an IP address, so any is accepted where the server is open to the network.
 */
export function isOwnHost(header: string | undefined, listeningOn: string): boolean {
  const name = /^(?:\[([\da-f:.]+)\]|([\w.-]+?))\.?(?::\d+)?$/i
    .exec(header ?? "")
    ?.slice(1)
    .find(Boolean)
    ?.toLowerCase();
  if (name === undefined) return false;
  if (isLoopback(name)) return true;
  const machine = hostname().toLowerCase();
  return (
    !isLoopback(listeningOn) &&
    (isIP(name) !== 0 || [listeningOn.toLowerCase(), machine, `${machine}.local`].includes(name))
  );
}
