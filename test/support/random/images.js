// Pictures in bodies, covers and galleries. They are tiny, and some are not what they seem.
import { fromPhone, picture } from "../pictures.js";

const PICTURES = await Promise.all([
  picture(12, 8),
  picture(12, 8, undefined, 200),
  picture(6, 10, (made) => made.png()),
  picture(20, 10, (made) => fromPhone(made.jpeg())),
  picture(9, 9, (made) => fromPhone(made.webp())),
]);
const FAULTY = [PICTURES[0].subarray(0, -20), "version https://git-lfs.github.com/spec/v1"];

export default ({ pick }) => {
  const any = () => pick(...PICTURES, ...PICTURES, ...FAULTY);
  return {
    use: [
      () =>
        pick(
          "images: true",
          "images: { widths: [4, 10] }",
          "images: { widths: [4, 10], originals: false }",
          "images: { widths: [8], formats: [webp, jpeg], quality: 40 }",
          "",
        ),
    ],
    frontMatter: [() => pick("", "", "cover: /photo.jpg", "cover: photo.jpg")],
    layoutParts: [
      '{{#cover | image: 4, 4}}<img src="{{url}}" srcset="{{srcset}}" width="{{width}}">{{/cover}}',
      '{{#page | files: "*.{jpg,png}"}}{{name}} {{size}} {{. | image: 5, "png"}}{{/page}}',
      "{{#collections.blog}}{{cover | image: 3}}{{/collections.blog}}",
    ],
    bodyParts: ["![](photo.jpg) ![](/photo.jpg)", '<img src="../blog/shot.png" width="3">', "![](/blog/shape.svg)"],
    required: { "public/photo.jpg": any },
    optional: {
      "content/blog/photo.jpg": any,
      "content/blog/shot.png": any,
      "content/docs/photo.jpg": any,
      "content/blog/shape.svg": () => `<svg viewBox="0 0 ${pick(10, 20)} 10"/>`,
    },
  };
};
