// What a value means to a template: its members, its text, and whether it is a list.
// `toModule` copies from this file by source (see embed.ts), so everything at its top level is exported.

/** An own key, a `Map`'s entry, or a class's getter or method. `undefined` means that there is no such member. */
export function member(holder: unknown, key: string): unknown {
  const object = Object(holder);
  if (object instanceof Map && object.has(key)) return object.get(key) ?? null;
  if (Object.hasOwn(object, key)) return object[key] ?? null;
  let value = key in {} ? undefined : object[key];
  if (typeof value !== "function") return value;
  // Some built-in types, such as URL and Buffer, are written in JavaScript.
  if (/\[native code]/.test(value) || (object[Symbol.toStringTag] && object.constructor.name in globalThis))
    return undefined;
  value = value.call(holder);
  return typeof value === "function" ? null : (value ?? null);
}

export function memberIgnoringCase(holder: unknown, key: string): unknown {
  const exact = member(holder, key);
  if (exact !== undefined || typeof holder !== "object" || holder === null) return exact;
  const keys = keysOf(holder);
  for (let type = Object.getPrototypeOf(holder); type; type = Object.getPrototypeOf(type)) {
    keys.push(...Object.getOwnPropertyNames(type));
  }
  const lower = key.toLowerCase();
  const match = keys.find((other) => other.toLowerCase() === lower);
  return match === undefined ? undefined : member(holder, match);
}

export function keysOf(map: object): string[] {
  return map instanceof Map ? Array.from(map.keys(), String) : Object.keys(map);
}

export function isText(value: unknown): boolean {
  return typeof value === "string" || value instanceof String;
}

export function isList(value: unknown): value is Iterable<unknown> {
  if (typeof value !== "object" || value === null) return false;
  return Array.isArray(value) || (Symbol.iterator in value && !(value instanceof Map || value instanceof String));
}

/** Whether a value is an object with no text of its own. */
export function isMap(value: unknown): value is object {
  if (typeof value !== "object" || value === null || isList(value) || Symbol.toPrimitive in value) return false;
  return Object.hasOwn(value, "toString") || !value.toString || value.toString === Object.prototype.toString;
}

export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join();
  try {
    return String(value ?? "");
  } catch {
    // It has no prototype, or a key named "toString".
    return "[object Object]";
  }
}

/** The first step of each one-shot iterator that has been looked at, and whether a loop has used that step. */
export const firstSteps = new WeakMap<object, { step: IteratorResult<unknown>; used: boolean }>();

export function firstStep(list: Iterable<unknown>): IteratorResult<unknown> {
  const known = firstSteps.get(list);
  if (known) return known.step;
  const iterator = list[Symbol.iterator]();
  const step = iterator.next();
  if (iterator === (list as unknown)) firstSteps.set(list, { step, used: false });
  else iterator.return?.();
  return step;
}

/** A list's items, with the one that `isTruthy` had to take from a one-shot iterator put back. */
export function* itemsOf(list: Iterable<unknown>): Generator<unknown> {
  if ("next" in list) firstStep(list);
  const first = firstSteps.get(list);
  if (first && !first.used) {
    first.used = true;
    if (!first.step.done) yield first.step.value;
  }
  yield* list;
}

export function isTruthy(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return Boolean(value);
  if (Array.isArray(value)) return value.length > 0;
  if (value instanceof Number) return Boolean(value.valueOf());
  return !isList(value) || !firstStep(value).done;
}

export function escapeHtml(text: string): string {
  let out = "";
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > 62 || code < 34) continue;
    const entity =
      code === 38
        ? "&amp;"
        : code === 60
          ? "&lt;"
          : code === 62
            ? "&gt;"
            : code === 34
              ? "&quot;"
              : code === 39
                ? "&#39;"
                : "";
    if (entity === "") continue;
    out += text.slice(from, at) + entity;
    from = at + 1;
  }
  return from === 0 ? text : out + text.slice(from);
}

/** `escapeHtml` in fewer bytes and more time. */
export function escapeHtmlCompactly(text: string): string {
  return text.replace(
    /[&<>"']/g,
    (letter) => `&${{ "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[letter] ?? "#39"};`,
  );
}
