import { expect, test } from "vitest";
import { folder, page } from "../support/site.js";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="9"/>';

test("an image that names a picture becomes a cover, and any other is kept under another name", async () => {
  const old = folder({
    "hugo.toml": 'baseURL = "https://example.org/"\ntitle = "Log"',
    "static/top.svg": PICTURE,
    "content/posts/near/index.md": page("image: near.svg"),
    "content/posts/near/near.svg": PICTURE,
    "content/posts/top.md": page("image: top.svg"),
    "content/posts/far.md": page("image: https://example.com/far.png"),
    "content/posts/gone.md": page("image: /gone.png"),
  });
  const here = folder();
  expect(here.run(["import", old.root, "."]).stdout).toContain('"image" names no picture of this site');
  expect((await here.build()).problems).toEqual([]);
  const coverOf = (name) => /class="cover" src="([^"]*)"/.exec(here.read(`posts/${name}/index.html`))?.[1];
  expect(["near", "top", "far", "gone"].map(coverOf)).toEqual([
    "/posts/near/near.svg",
    "/top.svg",
    "https://example.com/far.png",
    undefined,
  ]);
  expect(here.exists("set-aside")).toBe(false);
});
