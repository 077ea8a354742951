#!/usr/bin/env node
import { main } from "../lib/cli/main.js";

await main(["create", ...process.argv.slice(2)]);
