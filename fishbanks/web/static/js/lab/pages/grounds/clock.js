// The run's time, in trips. The maps follow it at each frame of the screen, and Vue only from one trip to the next.

const LONGEST_FRAME_MS = 100; // After a stall or a hidden tab, play goes on from where it was.
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

export class Clock {
  time = 0;
  /** Where play began, or the slider was left. */
  began = 0;
  last = 0;
  /** Play waits here for frames that are on their way. */
  known = Infinity;
  tripsASecond = 4;
  isPlaying = false;
  request = 0;
  /** @type {Set<() => void>} */
  listeners = new Set();

  /** With reduced motion nothing glides, and the picture changes once a second. */
  get shown() {
    return stillness.matches && this.isPlaying ? Math.max(this.began, this.time - (this.time % this.tripsASecond)) : this.time;
  }

  /** @param {number} time */
  go(time) {
    this.time = this.began = Math.max(0, Math.min(this.last, time));
    this.tell();
  }

  play() {
    if (this.isPlaying) return;
    this.isPlaying = true;
    this.go(this.time < this.last ? this.time : 0);
    let before = performance.now();
    /** @param {number} now */
    const tick = (now) => {
      const passed = Math.max(0, Math.min(LONGEST_FRAME_MS, now - before)) / 1000;
      const shown = this.shown;
      before = now;
      this.time = Math.max(this.time, Math.min(this.time + passed * this.tripsASecond, this.known, this.last));
      if (this.time >= this.last) return this.pause();
      this.request = requestAnimationFrame(tick);
      if (this.shown !== shown) this.tell();
    };
    this.request = requestAnimationFrame(tick);
  }

  /** It stops on a whole trip, so that every boat is in a cell. */
  pause() {
    cancelAnimationFrame(this.request);
    const time = Math.ceil(this.shown);
    this.isPlaying = false;
    this.go(time);
  }

  tell() {
    for (const listener of this.listeners) listener();
  }
}
