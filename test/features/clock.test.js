import { expect, onTestFinished, test, vi } from "vitest";
import { startDev } from "../support/dev.js";
import { outputOf, page, problemsOf, site } from "../support/site.js";

const ON = { "site.yaml": "use: { clock: true }\ntimezone: Asia/Tokyo" };

function setTime(time) {
  vi.stubEnv("SOURCE_DATE_EPOCH", Number.isNaN(Date.parse(time)) ? time : String(Date.parse(time) / 1000));
  onTestFinished(() => vi.unstubAllEnvs());
}

test("a page comes and goes at its moment in the site's zone, and time alone renders only what shows it", async () => {
  const here = site({
    ...ON,
    "content/index.md": "{{site.now.year}}",
    "content/day.md": '{{site.now}} {{site.now | date: "%H"}}',
    "content/2030-06-01-new/index.md": "",
    "content/2030-06-01-new/secret.png": "",
    "content/old.md": page("expires: 2030-06-01 12:00"),
  });
  const at = async (time) => {
    setTime(time);
    const { rendered } = await here.build();
    return [rendered, here.exists("dist/new"), here.exists("dist/old")];
  };
  expect(await at("2030-05-31T13:00Z")).toEqual([3, false, true]);
  expect(await at("2030-05-31T14:59Z")).toEqual([1, false, true]);
  expect(await at("2030-05-31T15:00Z")).toEqual([2, true, true]);
  expect([here.read("index.html"), here.read("day/index.html")]).toEqual(["<p>2030</p>\n", "<p>2030-06-01 00</p>\n"]);
  expect(await at("2030-06-01T03:00Z")).toEqual([1, true, false]);
  expect(here.run(["why", "old.md"]).stdout).toContain("expired since 2030-06-01");
});

test("without it, no date holds a page back, and a site's own `now` always wins", async () => {
  expect(
    await outputOf({ "content/a.md": page("date: 2999-01-01\nexpires: soon", "{{#site.now}}x{{/site.now}}") }),
  ).toEqual({ "a/index.html": "" });
  expect(await outputOf({ "site.yaml": "use: { clock: true }\nnow: mine", "content/a.md": "{{site.now}}" })).toEqual({
    "a/index.html": "<p>mine</p>\n",
  });
});

test("a date or a time that cannot be read is named", async () => {
  expect(await problemsOf({ ...ON, "content/a.md": page("expires: soon") })).toEqual([
    expect.stringMatching(/^content\/a.md:2:1/),
  ]);
  setTime("noon");
  expect(await problemsOf({ ...ON, "content/a.md": "" })).toEqual([
    expect.stringMatching(/^SOURCE_DATE_EPOCH: "noon"/),
  ]);
});

test("dev marks a draft and a scheduled page, and a build with drafts does not", async () => {
  const here = site({ ...ON, "content/a.md": page("draft: true"), "content/2999-01-01-b.md": "", "content/c.md": "" });
  const { get } = await startDev(here);
  expect((await get("/a/")).text).toContain(">Draft: not published<");
  expect((await get("/b/")).text).toContain(">Scheduled for 2999-01-01: not published<");
  expect((await get("/c/")).text).not.toContain("not published");
  await here.build({ drafts: true });
  expect(here.read("a/index.html")).toBe("");
});
