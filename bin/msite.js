#!/usr/bin/env node
const { launch } = require("./launch.js");

launch(process.argv.slice(2));
