// Pages that wait or have ended. Each version of the settings also sets the time.
import { vi } from "vitest";

export default ({ pick }) => ({
  use() {
    vi.stubEnv("SOURCE_DATE_EPOCH", String(Date.parse(pick("2023-12-31", "2024-06-01", "2026-02-01")) / 1000));
    return pick("", "clock: true", "clock: true");
  },
  frontMatter: () => pick("", "", "", "expires: 2025-01-01"),
  layoutParts: ["{{site.now.year}}", '{{site.now | date: "%F"}}'],
});
