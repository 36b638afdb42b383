// A `Plot` of files/plots.py, as `plot_json` gives it. tests/files/test_plot_json.py holds the two to the same fields.

/** @typedef {(number | null)[]} Numbers A null is a gap. */
/** @typedef {[number | null, number | null]} Limits */
/** @typedef {"" | "money" | "share" | "whole"} Format */
/** @typedef {"solid" | "dashed" | "faint" | "area" | "path" | "bars" | "cloud" | "dots" | "points" | "rings" | "circles" | "diamonds" | "squares"} Style */

/** @typedef {{kind: "Line", x: Numbers, y: Numbers, label: string, colour: string, style: Style, error: Numbers | null, names: string[]}} Line */
/** @typedef {{kind: "Band", x: Numbers, low: Numbers, high: Numbers, label: string, colour: string}} Band */
/** @typedef {{kind: "Level", value: number | null, label: string, axis: "x" | "y"}} Level */
/** @typedef {{kind: "Arrows", x: Numbers, y: Numbers, dx: Numbers, dy: Numbers, label: string, colour: string}} Arrows */
/** @typedef {{kind: "Labels", x: Numbers, y: Numbers, names: string[]}} Labels */
/** @typedef {{kind: "Ranges", names: string[], values: Numbers, low: Numbers, high: Numbers}} Ranges */
/** @typedef {{kind: "Heat", x: number[], y: number[], values: string, label: string, classes: string[][], low: number, high: number, is_clipped: boolean, is_to_scale: boolean}} Heat */
/** @typedef {{kind: "Diagram", boxes: Record<string, number[]>, arrows: [string, string, string, number][], notes: Record<string, number[]>}} Diagram */

/** @typedef {{isPale?: boolean, isCut?: boolean, colour?: string}} State What a page may add to a mark. */
/** @typedef {(Line | Band | Level | Arrows | Labels | Ranges | Heat | Diagram) & State} Mark */

/**
 * @typedef {{x_label: string, y_label: string, marks: Mark[], title: string, x_limits: Limits, y_limits: Limits,
 *   log_x: boolean, legend_columns: number, has_legend: boolean, root_x: boolean,
 *   x_format: Format, y_format: Format, last_x_tick: number | null}} Panel
 */
/** @typedef {{name: string, title: string, panels: Panel[], columns: number | null, caption: string, is_legend_below: boolean}} Plot */

export {};
