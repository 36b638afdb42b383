// The outline of what is fished, heading left.
import { FISH_OUTLINE } from "../../parts/sea-picture.js";
/** @import { Projector } from "../../messages.js" */

const CLAW = "M-3-2l-3-3q-4 2-9-1l5-1l-4-2q6-3 10 2l3 4z";
const OTHER_CLAW = "M-3 2l-3 3q-4-2-9 1l5 1l-4 2q6 3 10-2l3-4z";
const CRAYFISH_OUTLINE = `M-9 0q5-5 11-3l1-3l1 3l2-3v3.500l4 .500l5-3q2 5 0 10l-5-3l-4 .500v3.500l-2-3l-1 3l-1-3q-6 2-11-3z${CLAW}${OTHER_CLAW}`;

/** @param {Projector} view */
export const quarryOutline = (view) => (view.sea.kind === "crayfish" ? CRAYFISH_OUTLINE : FISH_OUTLINE);
