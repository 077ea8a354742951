#!/usr/bin/env node
const { launch } = require("./launch.js");

launch(["create", ...process.argv.slice(2)]);
