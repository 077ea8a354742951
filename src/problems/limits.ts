export const MEGABYTE = 1024 * 1024;

/** The largest page, template or data file. */
export const MAX_FILE_BYTES = 64 * MEGABYTE;
/** The deepest that sections, partials, layouts, Markdown and data may nest. */
export const MAX_NESTING = 256;
/** The most that one page may print, and the most that one file's YAML aliases may stand for. */
export const MAX_OUTPUT_LENGTH = 256 * MEGABYTE;
/** The most sections and partials that one page may go through. It stops a runaway that prints nothing. */
export const MAX_STEPS = 20_000_000;
/** The longest that a build waits for a function of the config, or for a task. */
export const PATIENCE_MINUTES = 5;
