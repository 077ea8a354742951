import { expect, test } from "vitest";
import { addressesInCss } from "#lib/html/css.js";
import { outlineOf } from "#lib/html/outline.js";
import { lengthOf, plainText } from "#lib/html/text.js";
import { holds, soup } from "../support/property.js";

const PICTURE = '<p><img src="a.png" alt="A kettle"></p>';

test("the opening is the first paragraph with words, and the first of all where none has any", () => {
  const openingOf = (html) => outlineOf(html).opening();
  const mark = '<sup><a href="#fn-1" id="fnref-1">1</a></sup>';
  expect(openingOf(`${PICTURE}<p>&nbsp;</p><p><em>Tea</em></p><p>Cake</p>`)).toBe("<p><em>Tea</em></p>");
  expect(openingOf("<blockquote><p>Quote</p></blockquote><p>Tea</p>")).toBe("<p>Tea</p>");
  expect(openingOf(`${PICTURE}<blockquote><p>Quote</p></blockquote>`)).toBe("<p>Quote</p>");
  expect(openingOf(`<p><img>${mark}</p><section class="footnotes"><p>Credit</p></section>`)).toBe("<p><img></p>");
  expect(openingOf(`<div><b>${PICTURE}<!-- more --></b></div><p>Tea</p>`)).toBe(`<div><b>${PICTURE}</b></div>`);
});

test("one pass gives the headings, links and text", () => {
  const outline = outlineOf(
    '<h2 id="a">A <b>b</b></h2><p><a href="/x?a&amp;b">C</a><img srcset="d 1x, e 2x"></p><h3>F</h3>',
  );
  expect(outline.headings()).toEqual([
    { text: "A b", id: "a", level: 2, children: [{ text: "F", id: null, level: 3, children: [] }] },
  ]);
  expect(outline.links().map(({ tag, url }) => `${tag} ${url}`)).toEqual(["a /x?a&b", "img d", "img e"]);
  expect(outline.text()).toBe("A b C F");
});

test("fuzz: the parts are the same in whichever order they are asked for", () => {
  const pieces = "<p> </p> <h2> </h2> <svg> </svg> <style/> <script> </script> <!--more--> <img/src=a> a &amp; <".split(
    " ",
  );
  const parts = ["opening", "headings", "links", "text"];
  holds(2000, soup(pieces, 14), (html) => {
    const forwards = parts.map((part) => outlineOf(html)[part]());
    outlineOf(`${html} `);
    expect(parts.toReversed().map((part) => outlineOf(html)[part]())).toEqual(forwards.toReversed());
    expect(forwards[3]).toBe(plainText(html));
  });
});

test("scripts without spaces are counted by their words or syllables", () => {
  const count = (text) => lengthOf(text).wordCount;
  expect(["ฉันกินข้าว", "ฉันใช้Linux ทุก", "ຂ້ອຍກິນນ້ຳ", "བཀྲ་ཤིས་བདེ་ལེགས།", "喝茶 tea", "a – b"].map(count)).toEqual([
    3, 4, 3, 4, 3, 2,
  ]);
  expect(lengthOf("ฉันกินข้าว ".repeat(200)).readingTime).toBe(3);
});

test("the addresses of a stylesheet are found, and not what only looks like one", () => {
  const css = `@import "a.css"; @namespace svg url(http://w3.org/svg); /* url(no) */
    p { content: "url(no)"; background: URL( b\\ c.png ), url('d(1).png'), image-set("e.png" 1x, "f.png" 2x);
      --x: url(no); --y: url(/g.png); fill: url(#id); mask: url("data:image/png;base64,${"A".repeat(1e7)}"), url() }`;
  expect(addressesInCss(css).map(({ url }) => url)).toEqual([
    "a.css",
    "b c.png",
    "d(1).png",
    "e.png",
    "f.png",
    "/g.png",
  ]);
});
