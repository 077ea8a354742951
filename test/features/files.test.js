import { expect, test } from "vitest";
import { htmlOf, page, problemsOf, site } from "../support/site.js";

const TRIP = {
  "content/trip/10.jpg": "ten",
  "content/trip/2.JPG": "two!",
  "content/trip/a b#.jpg": "",
  "content/trip/map.gpx": "",
  "content/trip/day/1.jpg": "",
  "content/trip/notes.md": "",
};

async function listed(body) {
  const here = site({ ...TRIP, "content/trip/index.md": page("permalink: /t/", body) });
  await here.build();
  return here
    .read("t/index.html")
    .replace(/<\/?p>/g, "")
    .trim();
}

test("a page's files come by name, numbers as numbers, with the URL that they are copied to", async () => {
  expect(await listed('{{#page | files: "*.jpg"}}{{name}} {{size}} {{.}}, {{/page}}')).toBe(
    "2.JPG 4 /t/2.JPG, 10.jpg 3 /t/10.jpg, a b#.jpg 0 /t/a%20b%23.jpg,",
  );
});

test.each([
  ["", "2.JPG 10.jpg a b#.jpg map.gpx"],
  [': "*.{gpx,png}"', "map.gpx"],
  [': "day/*"', "1.jpg"],
  [': "**/?.jpg"', "2.JPG 1.jpg"],
  [': "../trip/day/*"', "1.jpg"],
  [': "*.md"', ""],
])("files%s gives %j", async (glob, names) => {
  expect(await listed(`{{#page | files${glob}}}{{name}} {{/page}}`)).toBe(names);
});

test("a listed page gives its own files, and a page that is absent none", async () => {
  const body = '{{#collections.trip}}{{. | files: "*.gpx"}}{{/collections.trip}}{{previous | files | size}}';
  expect(await htmlOf(body, TRIP)).toBe("<p>/trip/map.gpx0</p>\n");
});

test("a new file renders only the pages that would list it", async () => {
  const here = site({ ...TRIP, "content/trip/index.md": '{{page | files: "*.gpx"}}' });
  await here.build();
  expect(await here.write({ "content/trip/3.jpg": "" }).build()).toMatchObject({ rendered: 0 });
  expect(await here.write({ "content/trip/b.gpx": "" }).build()).toMatchObject({ rendered: 1 });
});

test("it says what it takes", async () => {
  expect(await problemsOf({ "content/a.md": "{{title | files}}", "content/b.md": "{{page | files: 3}}" })).toEqual([
    expect.stringContaining('content/a.md:1:1: filter "files": it works on a page'),
    expect.stringContaining('content/b.md:1:1: filter "files": it takes one glob in quotes'),
  ]);
});
