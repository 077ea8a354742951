import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { encodeTask } from "#lib/features/images/encode.js";
import { attributeOf, tokenize } from "#lib/html/tokenize.js";
import { ParsedFiles } from "#lib/sources/parsed-files.js";
import { startDev } from "../../support/dev.js";
import { described, fromPhone, PLACE, picture } from "../../support/pictures.js";
import { lines, page, problemsOf, ROOT, site } from "../../support/site.js";
import { withoutOptionalPackages } from "../../support/without-packages.js";

const WIDE = await picture(200, 100);
const PHONE = await picture(120, 80, (made) => fromPhone(made.jpeg()));
const using = (options = "widths: [40, 80, 160]") => ({ "site.yaml": `use:\n  images: { ${options} }\n` });
const bytesAt = (here, url) => readFileSync(here.path(`dist/${decodeURIComponent(url)}`));

function tagsIn(html, name = "img") {
  const found = [];
  tokenize(html, (tag) => {
    if (tag.name === name && tag.type === "start")
      found.push(Object.fromEntries(tag.attributes.map(({ name }) => [name, attributeOf(html, tag, name)])));
  });
  return found;
}

const urlsIn = (srcset) => srcset.split(", ").map((one) => one.split(" ")[0]);
const copiesIn = (here, srcset) => Promise.all(urlsIn(srcset).map((url) => described(bytesAt(here, url))));

/** A site with this body at /trip/, built. */
async function trip(body, files, options) {
  const here = site({ ...using(options), "content/trip/index.md": body, "content/trip/a.jpg": WIDE, ...files });
  const problems = lines((await here.build()).problems);
  const html = here.read("trip/index.html");
  return { here, problems, html, images: tagsIn(html) };
}

function spy(object, method) {
  const calls = vi.spyOn(object, method);
  onTestFinished(() => calls.mockRestore());
  return calls;
}

describe("a body's pictures", () => {
  test("get each width that they can fill, and all but the first are lazy", async () => {
    const { here, images } = await trip("![A](a.jpg) ![](</é, b.jpg>)", { "public/é, b.jpg": await picture(50, 50) });
    expect(await copiesIn(here, images[0].srcset)).toEqual(["webp 40x20", "webp 80x40", "webp 160x80"]);
    expect(await copiesIn(here, images[1].srcset)).toEqual(["webp 40x40", "webp 50x50"]);
    expect(images).toMatchObject([
      { alt: "A", width: "160", height: "80", sizes: "(max-width: 160px) 100vw, 160px" },
      { width: "50", loading: "lazy" },
    ]);
    expect([images[0].loading, await here.check()]).toEqual([undefined, []]);
  });

  test("keep what their author wrote, however it is quoted", async () => {
    const own = ['<img src="/trip/a.jpg" srcset="/trip/a.jpg 2x">', '<picture><img src="/trip/a.jpg"></picture>'];
    const { html, images } = await trip(
      `<IMG SRC=a.jpg height='25' loading=eager><img src="a.jpg" width="50%"/><img src="a.jpg" style="height: 2em" sizes="9em">${own.join("")}`,
    );
    expect(images.slice(0, 3).map(({ width, height, loading, sizes }) => [width, height, loading, sizes])).toEqual([
      ["50", "25", "eager", "(max-width: 50px) 100vw, 50px"],
      ["50%", undefined, "lazy", "(max-width: 160px) 100vw, 160px"],
      [undefined, undefined, "lazy", "9em"],
    ]);
    expect(html).toContain(own.join(""));
  });

  test("take the site's sizes, unless they have a width of their own", async () => {
    const { images } = await trip('![](a.jpg) <img src="a.jpg" width="20">', {}, "sizes: 40rem");
    expect(images.map(({ sizes }) => sizes)).toEqual(["40rem", "(max-width: 20px) 100vw, 20px"]);
  });

  test("only get their size if they are drawn or animated", async () => {
    const frames = await Promise.all([0, 200].map((green) => picture(30, 20, undefined, green)));
    const film = (format) =>
      sharp(frames, { join: { animated: true } })
        [format]()
        .toBuffer();
    const { images } = await trip("![](a.svg) ![](b.svg) ![](c.gif) ![](d.webp) ![](e.svg) ![](//example.org/a.jpg)", {
      "content/trip/a.svg": '<?xml version="1.0"?><!-- <svg width="1"> --><svg width="1in" viewBox="0,0,4,1"/>',
      "content/trip/b.svg": '<svg width="100%" viewBox="0 0 24.2 12"/>',
      "content/trip/c.gif": await film("gif"),
      "content/trip/d.webp": await film("webp"),
      "content/trip/e.svg": "<svg/>",
    });
    expect(images.map((one) => Object.values(one).join(" ").trim())).toEqual([
      "/trip/a.svg 96 24",
      "/trip/b.svg 24 12",
      "/trip/c.gif 30 20",
      "/trip/d.webp 30 20",
      "/trip/e.svg",
      "//example.org/a.jpg",
    ]);
  });

  test("come in several formats as a <picture>, transparent where the format can be, and else on white", async () => {
    const clear = { "content/trip/a.png": await picture(20, 20, (made) => made.ensureAlpha(0).png()) };
    const { here, html, images } = await trip("![](a.png)", clear, "formats: [avif, webp, png, jpg], sizes: 5em");
    const sources = tagsIn(html, "source");
    expect(sources.map(({ type, sizes }) => `${type} ${sizes}`)).toEqual(
      ["avif", "webp", "png"].map((one) => `image/${one} 5em`),
    );
    const corner = async ({ srcset }) =>
      [
        ...(await sharp(bytesAt(here, urlsIn(srcset)[0]))
          .raw()
          .toBuffer()),
      ].slice(0, 4);
    expect((await Promise.all(sources.map(corner))).map((pixel) => pixel[3])).toEqual([0, 0, 0]);
    expect(await corner(images[0])).toEqual([255, 255, 255, 255]);
  });

  test.each([
    ["Display P3", (made) => made.withIccProfile("p3").png(), 245],
    ["CMYK", (made) => made.withIccProfile("cmyk").jpeg(), 100],
    ["16 bits", (made) => made.toColourspace("rgb16").png(), 245],
  ])("come out in sRGB from %s", async (_, finish, redness) => {
    const { here, images } = await trip(
      "![](a.png)",
      { "content/trip/a.png": await picture(20, 20, finish) },
      "formats: png",
    );
    const [red, green, blue] = await sharp(bytesAt(here, images[0].src), { ignoreIcc: true }).raw().toBuffer();
    expect(red - green - blue).toBeGreaterThan(redness);
  });

  test("are upright, and say nowhere where they were taken, unless they are in public/", async () => {
    const { here, images } = await trip("![](a.jpg)", {
      "content/trip/a.jpg": PHONE,
      "content/B.JPEG": PHONE,
      "public/c.jpg": PHONE,
    });
    expect(await copiesIn(here, images[0].srcset)).toEqual(["webp 40x60", "webp 80x120"]);
    // What was at the top is now on the right.
    const [, , blue] = await sharp(bytesAt(here, images[0].src)).raw().toBuffer();
    expect(blue).toBeGreaterThan(200);
    const placed = Object.keys(here.output()).filter((path) => bytesAt(here, path).includes(PLACE));
    expect([placed, await described(bytesAt(here, "B.JPEG"))]).toEqual([["c.jpg"], "jpeg 80x120"]);
  });

  test("are warned of where a position cannot be removed", async () => {
    const { exif } = await sharp(PHONE).metadata();
    const plain = await picture(8, 8, (made) => made.tiff());
    const { problems } = await trip("", { "content/raw.dng": exif.subarray(6), "content/scan.tif": plain });
    expect(problems).toEqual([expect.stringContaining("content/raw.dng: this picture holds a GPS position")]);
  });

  test("keep every pixel of a screenshot where that takes fewer bytes", async () => {
    const dots = Buffer.from(Array.from({ length: 3 * 150 * 100 }, (_, at) => ((at * at) % 7 < 3 ? 255 : 0)));
    const shot = await sharp(dots, { raw: { width: 150, height: 100, channels: 3 } })
      .png()
      .toBuffer();
    const { here, images } = await trip("![](a.png)", { "content/trip/a.png": shot });
    expect((await sharp(bytesAt(here, images[0].src)).raw().toBuffer()).equals(dots)).toBe(true);
  });

  test("fit what WebP can hold, however tall", async () => {
    const { here, images } = await trip("![](a.png)", {
      "content/trip/a.png": await picture(20, 20_000, (made) => made.png()),
    });
    expect(await copiesIn(here, images[0].srcset)).toEqual(["webp 16x16000"]);
  });

  test("without originals, leave only those that nothing stands in for", async () => {
    const files = { "content/trip/bad.jpg": "?", "content/trip/a.svg": "<svg/>", "public/b.jpg": WIDE };
    const { here } = await trip("![](a.jpg)", files, "originals: false");
    expect(Object.keys(here.output()).filter((path) => !/^assets|html$/.test(path))).toEqual([
      "b.jpg",
      "trip/a.svg",
      "trip/bad.jpg",
    ]);
    expect(here.run(["why", "content/trip/a.jpg"]).stdout).toContain('"originals" is false');
  });

  test("are done once in a list's summaries, and are whole addresses in a feed", async () => {
    const { here, html } = await trip(page("date: 2024-03-01", "Look ![](a.jpg)"), {
      "site.yaml": "url: https://example.org/w/\nuse: { images: { formats: [webp, jpeg] } }\nfeeds: { feed.json: {} }",
      "content/index.mustache": "{{#collections.all}}{{^isCurrent}}{{{summary}}}{{/isCurrent}}{{/collections.all}}",
    });
    expect(here.read("index.html")).toBe(html.trim());
    const inFeed = JSON.parse(here.read("feed.json")).items[0].content_html;
    expect(inFeed).toBe(html.replaceAll('"/w/', '"https://example.org/w/'));
  });

  test("come from a theme unless the site has its own, and in every language", async () => {
    const { here, images } = await trip("![](/t.jpg) ![](/both.jpg)", {
      "site.yaml": "use: { theme: ./paper, images: true, languages: [en, fr] }",
      "paper/public/t.jpg": await picture(10, 10),
      "paper/public/both.jpg": await picture(20, 20),
      "public/both.jpg": await picture(30, 30),
      "content/trip/index.fr.md": '![](a.jpg) <img src="{{page | files | first | image: 7}}">',
    });
    const all = [...images, ...tagsIn(here.read("fr/trip/index.html"))];
    expect((await Promise.all(all.map(({ src }) => described(bytesAt(here, src))))).join()).toBe(
      "webp 10x10,webp 30x30,webp 200x100,webp 7x4",
    );
  });
});

describe("a picture that is not sound", async () => {
  const avif = await picture(8, 8, (made) => made.avif());
  const huge = await picture(8, 8, (made) => made.png());
  huge.writeBigUInt64BE((20_000n << 32n) + 15_000n, 16);

  test.each([
    ["cut off or damaged, so it is copied as it is, with any GPS position", PHONE.subarray(0, -30)],
    ["git lfs pull", "version https://git-lfs.github.com/spec/v1\noid sha256:0\n"],
    ["rename it to a.svg", '<svg xmlns="http://www.w3.org/2000/svg"/>'],
    ["export it as a JPEG", Buffer.from(avif.toString("latin1").replaceAll("avif", "heic"), "latin1")],
    ["20000 × 15000 pixels, over the limit of 250 million", huge],
    ["a web page", "<!DOCTYPE html>"],
    ["is empty", ""],
  ])("is copied, with one warning on every build and in check: %s", async (words, bytes) => {
    const { here, problems, images } = await trip('![](a.png) ![]({{"a.png" | image: 9}})', {
      "content/trip/a.png": bytes,
    });
    expect(problems).toEqual([expect.stringMatching(new RegExp(`^content/trip/a.png: .*${words}`))]);
    expect([await here.problems(), await here.check()]).toEqual([problems, problems]);
    expect(images.map(({ src }) => bytesAt(here, src))).toEqual([Buffer.from(bytes), Buffer.from(bytes)]);
  });

  test("is resized without a word if it only has the stray bytes that some scanners write", async () => {
    const at = WIDE.indexOf("ffda", 0, "hex");
    const stray = Buffer.concat([WIDE.subarray(0, at), Buffer.of(1, 2, 3), WIDE.subarray(at)]);
    const { here, problems, images } = await trip("![](a.jpg)", { "content/trip/a.jpg": stray });
    expect([problems, await described(bytesAt(here, images[0].src))]).toEqual([[], "webp 160x80"]);
  });

  test.each(["jpeg", "png", "webp", "avif"])(
    "is warned of, by its latest name, if only decoding a %s shows it",
    async (format) => {
      const noise = { width: 64, height: 64, channels: 3, noise: { type: "gaussian", mean: 128, sigma: 60 } };
      const bytes = await sharp({ create: noise })[format]().toBuffer();
      bytes.fill(
        Buffer.of(0xff, 0xd3),
        { webp: 20, avif: bytes.indexOf("mdat") + 4 }[format] ?? 900,
        format === "webp" ? 26 : 1100,
      );
      const { here, problems, images } = await trip("![](a.jpg)", { "content/trip/a.jpg": bytes });
      expect(problems).toEqual([expect.stringContaining("content/trip/a.jpg: this picture is damaged")]);
      expect(bytesAt(here, images[0].src).length).toBeGreaterThan(0);
      here.write({ "content/trip/a.jpg": null, "content/trip/b.jpg": bytes, "content/trip/index.md": "![](b.jpg)" });
      expect(await here.problems()).toEqual([problems[0].replace("a.jpg", "b.jpg")]);
    },
  );
});

describe("the image filter", () => {
  const TAG = '<img src="{{.}}" srcset="{{srcset}}" width="{{width}}" height="{{height}}">';
  const filtered = async (expression, files) => {
    const here = site({
      "content/trip/index.mustache": `{{#${expression}}}${TAG}{{/${expression}}}`,
      "content/trip/a.jpg": WIDE,
      ...files,
    });
    await here.build();
    return { here, ...tagsIn(here.read("trip/index.html"))[0] };
  };

  test.each([
    ["50", "50x25", ["webp 50x25", "webp 100x50"], "2x"],
    ['40, 40, "jpeg"', "40x40", ["jpeg 40x40", "jpeg 80x80"], "2x"],
    ['160, "png"', "160x80", ["png 160x80", "png 200x100"], "1.25x"],
    ["900", "200x100", ["webp 200x100"], "1x"],
    ["600, 400", "150x100", ["webp 150x100"], "1x"],
  ])("with %s gives %s, and never enlarges", async (args, size, copies, density) => {
    const { here, src, srcset, width, height } = await filtered(`"a.jpg" | image: ${args}`);
    expect([`${width}x${height}`, await copiesIn(here, srcset), srcset.split(" ").at(-1), src]).toEqual([
      size,
      copies,
      density,
      urlsIn(srcset)[0],
    ]);
  });

  test.each([
    ["a.jpg", 200],
    ["/a.jpg", 11],
    ["only.jpg", 12],
    ["../My Trips/100%25 #1.jpg", 13],
    ["/my-trips/100%2525%20%231.jpg", 13],
    ["assets/hero.jpg", 14],
  ])("finds %s beside the page, or else from the root", async (path, expected) => {
    const { width } = await filtered(`"${path}" | image: 999`, {
      "public/a.jpg": await picture(11, 9),
      "public/only.jpg": await picture(12, 9),
      "content/My Trips/index.md": "",
      "content/My Trips/100%25 #1.jpg": await picture(13, 9),
      "assets/hero.jpg": await picture(14, 9),
    });
    expect(Number(width)).toBe(expected);
  });

  test("passes on a drawing, a remote picture and nothing", async () => {
    const drawn = await filtered('"assets/d.svg" | image: 60', { "assets/d.svg": '<svg viewBox="0 0 3 1"/>' });
    expect([drawn.here.read(drawn.src), drawn.width, drawn.height]).toEqual(['<svg viewBox="0 0 3 1"/>', "60", "20"]);
    expect((await filtered('"https://example.org/a.jpg" | image: 60')).src).toBe("https://example.org/a.jpg");
    expect((await filtered("cover | image: 60")).src).toBeUndefined();
  });

  test("makes the copy for dense screens only where srcset is read", async () => {
    const here = site({ "content/a.md": '{{"a.jpg" | image: 20}}', "content/a.jpg": WIDE });
    await here.build();
    expect(readdirSync(here.path("dist/assets/images"))).toHaveLength(1);
  });

  test.each([
    [
      '"b.jpg" | image: 9',
      'there is no picture "b.jpg" at content/b.jpg, or from the site\'s root; did you mean "a.jpg"?',
    ],
    ['"../../out.jpg" | image: 9', 'there is no picture "../../out.jpg"'],
    ['"a.jpg" | image', "it takes a width, or a width and a height"],
    [
      '"a.jpg" | image: "9px"',
      'it needs whole numbers of pixels, as in image: 600 or image: 600, 400, "jpeg", and got "9px"',
    ],
    ['"a.jpg" | image: 9, "wepb"', 'did you mean "webp"?'],
  ])("refuses {{%s}}", async (tag, words) => {
    const problems = await problemsOf({ "content/a.md": `{{${tag}}}`, "content/a.jpg": WIDE, "../out.jpg": WIDE });
    expect(problems).toEqual([expect.stringContaining(words)]);
  });
});

test.each([
  ["widths: [0]", '"widths" must be whole numbers of pixels'],
  ["formats: [gif]", '"gif" is not a format for pictures'],
  ["quality: 101", '"quality" must be from 1 to 100'],
  ["width: 100", 'did you mean "widths"?'],
])("the option %s is refused once, with its line", async (option, words) => {
  const problems = await problemsOf({ ...using(option), "content/a.md": "![](a.jpg)", "content/a.jpg": WIDE });
  expect(problems).toEqual([expect.stringMatching(/^site.yaml:2:/)]);
  expect(problems[0]).toContain(words);
});

test("a picture is encoded once: not for a copy, a rename, new settings or config, or a lost output", async () => {
  const encodings = spy(encodeTask, "run");
  const { here } = await trip("![](a.jpg) ![](twin.jpg)", { "content/trip/twin.jpg": WIDE });
  await here
    .write({
      "content/trip": null,
      "content/b.jpg": WIDE,
      "content/b.md": "![](b.jpg)",
      "site.yaml": `${using("widths: [160, 80, 40], sizes: 3em")["site.yaml"]}lang: de`,
      "msite.config.js": "export default {}",
      dist: null,
    })
    .build();
  expect([encodings.mock.calls.length, readdirSync(here.path("dist/assets/images")).length]).toEqual([1, 3]);
});

test("dev neither hashes nor encodes a picture until it is asked for, and build takes over its work", async () => {
  const body = "![](a.jpg) {{#page | files}}{{size}} {{. | image: 9}}{{/page}} ![](/b.jpg)";
  const here = site({ ...using(), "content/index.md": body, "content/a.jpg": PHONE, "public/b.jpg": WIDE });
  const [encodings, hashings] = [spy(encodeTask, "run"), spy(ParsedFiles.prototype, "digest")];
  // A file that has only just been written has no stamp to go by.
  await new Promise((done) => setTimeout(done, 50));
  const { server, get } = await startDev(here);
  const [{ src }] = tagsIn((await get("/")).text);
  expect([encodings.mock.calls.length, hashings.mock.calls.length]).toEqual([0, 0]);
  const fetched = async (path) =>
    Buffer.from(await (await fetch(`http://127.0.0.1:${server.port}${path}`)).arrayBuffer());
  expect([await described(await fetched(src)), (await fetched("/a.jpg")).includes(PLACE)]).toEqual([
    "webp 80x120",
    false,
  ]);
  expect(await fetched("/b.jpg")).toEqual(WIDE);
  await here.build();
  expect(encodings).toHaveBeenCalledTimes(3);
  here.write({ "public/b.jpg": PHONE });
  await expect.poll(() => fetched("/b.jpg"), { timeout: 15_000 }).toEqual(PHONE);
});

test("why knows a picture, its copies, and the page that read it", async () => {
  const { here, images } = await trip("![](a.jpg)");
  const why = (asked) => here.run(["why", asked]).stdout;
  expect(why("content/trip/a.jpg")).toContain(
    "/trip/a.jpg is copied from content/trip/a.jpg, without any GPS position",
  );
  expect(why(images[0].src)).toContain(`${images[0].src} is resized from content/trip/a.jpg`);
  expect(why("/trip/")).toMatch(/Files\s+content\/trip\/a.jpg/);
});

test("without sharp, drawings and originals work, and a picture to resize says what to install", () => {
  const run = withoutOptionalPackages();
  const here = site({
    ...using(),
    "content/a.md": "![](a.svg)",
    "content/a.svg": '<svg viewBox="0 0 2 1"/>',
    "content/a.jpg": PHONE,
  });
  expect([run(here, ["build"]).status, bytesAt(here, "a.jpg").includes(PLACE)]).toEqual([0, false]);
  const { status, stderr } = run(here.write({ "content/b.md": "![](a.jpg)", "content/c.md": "![](a.jpg)" }), ["build"]);
  expect([status, stderr.match(/npm install .*sharp@/g)?.length]).toEqual([1, 1]);
});

test("the manual's gallery shows a folder's photos", async () => {
  const manual = readFileSync(join(ROOT, "docs/images.md"), "utf8");
  const fences = manual.slice(manual.indexOf("## A gallery")).matchAll(/\*\*`([^`]+)`\*\*\n\n```\w*\n(.*?)^```/gms);
  const photos = { "content/porto/10.jpg": await picture(900, 600), "content/porto/2.JPG": PHONE };
  const here = site({ ...Object.fromEntries(Array.from(fences, ([, path, text]) => [path, text])), ...photos });
  await here.build();
  const html = here.read("porto/index.html");
  const urls = [...tagsIn(html).map(({ src }) => src), ...tagsIn(html, "a").map(({ href }) => href)];
  expect((await Promise.all(urls.map((url) => described(bytesAt(here, url))))).join()).toBe(
    "webp 80x80,webp 300x300,webp 80x120,webp 900x600",
  );
  expect([here.exists("dist/porto/10.jpg"), await here.check()]).toEqual([false, []]);
});
