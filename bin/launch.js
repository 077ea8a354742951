// An old Node is told so in a sentence, before msite's own code fails to load on it.
exports.launch = (args) => {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major > 20 || (major === 20 && minor >= 19)) {
    if (args[0] === "build") return require("../lib/store/joined.cjs").loadBuild().start(args);
    return import("../lib/cli/main.js").then(({ main }) => main(args));
  }
  process.stderr.write(
    `msite needs Node 20.19 or later, and this is Node ${process.versions.node}.\n` +
      "Get a newer one from https://nodejs.org, or on a host, put 24 in a file named .nvmrc.\n",
  );
  process.exitCode = 1;
};
