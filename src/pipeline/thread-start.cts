// The first thing that each other thread runs.
import joined = require("../store/joined.cjs");

joined.loadThread();
