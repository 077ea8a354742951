// A table whose cells go by their column, and filters that are answered from an index.
export default ({ pick, below }) => ({
  layoutParts: [
    '{{#data.stock | where: "owner", author}}{{price | number}}{{day | date}}{{/data.stock}}',
    '{{data.stock | sum: "price"}}{{data.stock | max: "day"}}{{data.stock | where: "price", ">", 2 | size}}',
    '{{#collections.all | where: "isCurrent", false | limit: 2}}{{url}}{{/collections.all}}',
    '{{#collections.all | where: "isAncestor"}}{{url}}{{/collections.all}}{{collections.all | unique: "author" | join}}',
    '{{collections.all | where: "author", "!=", author | map: "title" | join}}',
  ],
  required: {
    "data/stock.csv": () =>
      [
        `owner;price;day\nada;${pick("1", "0,5", "0.5")};${pick("25/03/2024", "3/25/2024")}`,
        ...Array.from(
          { length: 34 },
          (_, n) => `${n < 3 ? pick("ada", "bo") : "cy"};1.200;0${1 + (n < 3 ? below(2) : 0)}/04/2024`,
        ),
      ].join("\n"),
  },
});
