import type * as Entities from "entities/decode";
import { lazy } from "../content/lazy.js";

export const entities = lazy<typeof Entities>("entities/decode");
