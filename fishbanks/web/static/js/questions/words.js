// A lesson's question is in each page's own language, and a host's own is as it was typed.
import { strings } from "../language.js";
/** @import { AskedQuestion } from "../messages.js" */

/** @param {AskedQuestion} question @param {string} ending */
const translated = (question, ending) => (question.key ? strings[question.key + ending] : undefined);

/** @param {AskedQuestion} question */
export const questionText = (question) => translated(question, "") ?? question.text;
/** @param {AskedQuestion} question @param {number} place */
export const choiceText = (question, place) => translated(question, `.${place}`) ?? question.choices[place];
/** @param {AskedQuestion} question */
export const explanation = (question) => translated(question, ".why");
