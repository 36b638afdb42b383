// The question that is being asked, and then its answers.
/** @import { Component } from "../types.js" */

/** @type {Component} */
export default {
  props: ["view"],
  template: `<div class="projector"></div>`,
};
