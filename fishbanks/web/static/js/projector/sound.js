// The projector's sounds, which are synthesised. Times are in seconds, and follow css/scenes.css.
/** @import { Projector } from "../messages.js" */
/** @import { Scene } from "./scenes.js" */

const VOLUME = 0.8;
const SILENCE = 0.004; // An exponential ramp cannot reach zero.
const HEADLINE_AT = 3.5;
// In semitones from the A above middle C: major and rising in good times, minor and falling in bad.
const TUNES = { thriving: [3, 7, 10, 15], fading: [3, 8, 5], slump: [0, -4, -9], collapse: [-12, -13, -14, -21] };
const FANFARE = [-2, 3, 7, 10, 7, 10, 15];

export class Sound {
  /** A browser allows this only in answer to a press on the page. */
  constructor() {
    this.audio = new AudioContext();
    this.output = this.newOutput();
  }

  newOutput() {
    const output = new GainNode(this.audio, { gain: VOLUME });
    output.connect(this.audio.destination);
    return output;
  }

  /** Cut off whatever is playing or still to come. */
  stop() {
    this.output.disconnect();
    this.output = this.newOutput();
  }

  close() {
    this.audio.close();
  }

  /**
   * @param {AudioScheduledSourceNode} source
   * @param {{at: number, lasts: number, attack: number, peak: number, cutoff: number}} shape
   */
  shaped(source, { at, lasts, attack, peak, cutoff }) {
    const start = this.audio.currentTime + at;
    const envelope = new GainNode(this.audio, { gain: 0 });
    envelope.gain.setValueAtTime(0, start).linearRampToValueAtTime(peak, start + attack).exponentialRampToValueAtTime(SILENCE, start + lasts);
    source.connect(new BiquadFilterNode(this.audio, { frequency: cutoff })).connect(envelope).connect(this.output);
    source.start(start);
    source.stop(start + lasts);
  }

  /** @param {number} semitones @param {number} at @param {number} lasts @param {OscillatorType} type */
  note(semitones, at, lasts, type = "triangle") {
    const isHorn = type === "sawtooth";
    const source = new OscillatorNode(this.audio, { type, frequency: 440 * 2 ** (semitones / 12) });
    this.shaped(source, { at, lasts, attack: isHorn ? 0.15 : 0.01, peak: isHorn ? 0.3 : 0.45, cutoff: isHorn ? 700 : 4000 });
  }

  /** @param {number} at @param {number} lasts @param {number} cutoff */
  wash(at, lasts, cutoff) {
    const buffer = this.audio.createBuffer(1, this.audio.sampleRate, this.audio.sampleRate);
    buffer.copyToChannel(Float32Array.from({ length: buffer.length }, () => 2 * Math.random() - 1), 0);
    this.shaped(new AudioBufferSourceNode(this.audio, { buffer, loop: true }), { at, lasts, attack: lasts / 4, peak: 0.4, cutoff });
  }

  /** @param {number[]} notes @param {number} at @param {number} beat */
  tune(notes, at, beat) {
    notes.forEach((semitones, place) => this.note(semitones, at + place * beat, place === notes.length - 1 ? 2 : 4 * beat));
  }

  /**
   * With no movement to accompany, only the scene's last tune plays.
   * @param {Scene} scene
   * @param {Projector} view
   * @param {boolean} moves
   */
  play(scene, view, moves) {
    this.stop();
    if (scene === "podium") this.tune(FANFARE, moves ? 1.5 : 0, 0.14);
    else if (scene === "reveal") this.wash(0, 4.5, 600);
    else this.year(view.year_end?.harbour.mood ?? "thriving", moves);
  }

  /** @param {keyof TUNES} mood @param {boolean} moves */
  year(mood, moves) {
    if (moves) {
      for (const semitones of [-24, -17]) this.note(semitones, 0, 2.2, "sawtooth");
      this.wash(1.3, 1.6, mood === "collapse" ? 500 : 2400);
    }
    this.tune(TUNES[mood], moves ? HEADLINE_AT : 0, mood === "thriving" ? 0.11 : 0.3);
  }

  /** A bell for each revealed year, which sinks by two octaves from a full sea to an empty one. @param {number} share */
  stock(share) {
    this.note(Math.round(24 * share) - 17, 0, 1.6);
  }
}
