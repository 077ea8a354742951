import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folder, site } from "../support/site.js";

const dayIn = (timeZone) => new Date().toLocaleDateString("sv", { timeZone });

test("new writes a draft with its title and the site's day, which builds", async () => {
  const here = site({
    "site.yaml": "timezone: Pacific/Kiritimati\nfolders: { content: pages }",
    "layouts/default.mustache": "{{{title}}}|{{date}}",
  });
  const days = [dayIn("Pacific/Kiritimati")];
  expect(here.run(["new", 'blog/Tea: a "history" #1']).stdout).toContain("pages/blog/tea-a-history-sharp-1.md");
  days.push(dayIn("Pacific/Kiritimati"));
  expect((await here.build()).pages).toBe(0);
  await here.build({ drafts: true });
  expect(days.map((day) => `Tea: a "history" #1|${day}`)).toContain(here.read("blog/tea-a-history-sharp-1/index.html"));
});

test.each(["my-post.md", "2024-01-01-My Post.md", "my-post/index.md"])("it leaves %s alone", (name) => {
  const here = site({ [`content/blog/${name}`]: "mine" });
  expect(here.run(["new", "content/blog/My post.md"])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(name),
  });
  expect(readFileSync(here.path(`content/blog/${name}`), "utf8")).toBe("mine");
});

test("it needs a title, a folder under content/, and a site", () => {
  const here = site({ "content/a.md": "" });
  for (const typed of ["blog/", "../a", ".hidden/a"]) expect(here.run(["new", typed]).status).toBe(2);
  expect(folder().run(["new", "A"])).toMatchObject({ status: 1, stderr: expect.stringContaining("msite create") });
});

test("create --theme docs starts a manual that passes check", async () => {
  const here = folder();
  expect(here.run(["create", "--theme", "dcos"]).status).toBe(2);
  expect(here.run(["create", "--theme", "docs"]).status).toBe(0);
  expect(await here.check()).toEqual([]);
  await here.build();
  expect(here.read("guide/writing/index.html")).toContain('href="/guide/changing/"');
});
