#!/usr/bin/env node
import { launch } from "./launch.js";

await launch(["create", ...process.argv.slice(2)]);
