// Pairs the items of two lists, keeping their order, in the manner of patience diff.

/** What two items share if they are one, by some measure. `undefined` is like nothing. */
export type Likeness<Item> = (item: Item) => string | undefined;

type Pair = readonly [first: number, second: number];
type Keys = readonly (string | undefined)[];

/** The most pairs that are in order on both sides. They come in the order of the first. */
function longestRun(pairs: readonly Pair[]): Pair[] {
  const ends: Pair[] = [];
  const before = new Map<Pair, Pair | undefined>();
  for (const pair of pairs) {
    const length = ends.findLastIndex((end) => end[1] < pair[1]) + 1;
    before.set(pair, ends[length - 1]);
    ends[length] = pair;
  }
  const run: Pair[] = [];
  for (let pair = ends.at(-1); pair; pair = before.get(pair)) run.push(pair);
  return run.reverse();
}

function placesByKey(keys: Keys): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (const [at, key] of keys.entries()) {
    if (key !== undefined) places.get(key)?.push(at) ?? places.set(key, [at]);
  }
  return places;
}

/** The pairs that leave no doubt: keys that are as common on both sides, or else those that the lists start and end with. */
function anchors(first: Keys, second: Keys): Pair[] {
  const others = placesByKey(second);
  const sure = [...placesByKey(first)].flatMap(([key, places]) => {
    const theirs = others.get(key);
    return theirs?.length === places.length ? places.map((at, nth): Pair => [at, theirs[nth] as number]) : [];
  });
  if (sure.length > 0) return longestRun(sure.sort((a, b) => a[0] - b[0]));

  const isSame = (at: number): boolean => first.at(at) !== undefined && first.at(at) === second.at(at);
  const most = Math.min(first.length, second.length);
  const [starts, ends]: [Pair[], Pair[]] = [[], []];
  for (let at = 0; at < most && isSame(at); at++) starts.push([at, at]);
  for (let back = 1; back <= most - starts.length && isSame(-back); back++)
    ends.push([first.length - back, second.length - back]);
  return starts.concat(ends.reverse());
}

/** Each item's partner in `second`. `likenesses` go from strict to loose, and each pairs what those before it left. */
export function align<Item>(
  first: readonly Item[],
  second: readonly Item[],
  likenesses: readonly Likeness<Item>[],
  partners = new Map<Item, Item>(),
): Map<Item, Item> {
  const [likeness, ...looser] = likenesses;
  if (!likeness || first.length === 0 || second.length === 0) return partners;
  const pairs = anchors(first.map(likeness), second.map(likeness));
  if (pairs.length === 0) return align(first, second, looser, partners);
  let [from, otherFrom] = [0, 0];
  for (const [at, otherAt] of pairs) {
    align(first.slice(from, at), second.slice(otherFrom, otherAt), likenesses, partners);
    partners.set(first[at] as Item, second[otherAt] as Item);
    [from, otherFrom] = [at + 1, otherAt + 1];
  }
  return align(first.slice(from), second.slice(otherFrom), likenesses, partners);
}
