// What every page of the lab shares: the way between pages, the controls, and a column of results.
import { loadStyles } from "../styles.js";
import Compiling from "./compiling.js";
import Control from "./control.js";
import ownFiles from "./own-files.js";
import Part from "./part.js";
import Share from "./share.js";
import { labState } from "./state.js";

const MORE = "More settings";
const assets = document.documentElement.dataset.assets;

const Results = {
  components: { Part },
  inject: ["lab"],
  template: `<div class="stack"><Part v-for="part in lab.parts" :key="part.name" :part="part" /></div>`,
};

const Shell = {
  inject: ["ask"],
  props: ["view"],
  data() {
    const { lab, takeView } = labState(this.ask);
    return { lab, takeView, isOpen: false, icon: `${assets}/icon.svg` };
  },
  provide() {
    return { lab: this.lab };
  },
  computed: {
    page() {
      return this.view.pages.find((page) => page.name === this.view.page);
    },
    controls() {
      return Object.values(this.lab.controls);
    },
    tabs() {
      return this.controls.filter((control) => control.kind === "tabs");
    },
    groups() {
      const groups = new Map();
      for (const control of this.controls.filter(({ kind }) => kind !== "tabs" && kind !== "own"))
        groups.set(control.group, [...(groups.get(control.group) ?? []), control]);
      const listed = [...groups].map(([name, controls]) => ({ name, controls, isFolded: name === MORE }));
      return listed.sort((one, other) => one.isFolded - other.isFolded);
    },
    /** On a phone this one stays on screen, and the others fold away. */
    lead() {
      return this.groups[0]?.controls.find((control) => control.kind === "slider")?.key;
    },
    problems() {
      return this.groups.flatMap((group) => group.controls).filter((control) => control.problem).map((control) => control.key).join();
    },
  },
  watch: {
    view(view) {
      this.takeView(view);
    },
    async problems() {
      const first = this.problems.split(",")[0];
      if (!first) return;
      if (first !== this.lead) this.isOpen = true;
      await this.$nextTick();
      for (const problem of this.$refs.panel.querySelectorAll("details .lab-problem")) problem.closest("details").open = true;
      if (!this.$refs.panel.contains(document.activeElement)) this.$refs.panel.querySelector(".lab-problem")?.scrollIntoView({ block: "nearest" });
    },
  },
  mounted() {
    this.$el.querySelector(".lab-pages [aria-current]").scrollIntoView({ block: "nearest", inline: "center" });
  },
  template: `
    <div class="lab" lang="en" :class="['lab-page-' + view.page, { 'has-panel': groups.length }]">
      <header class="bar">
        <a class="brand" href="/"><img :src="icon" alt="">Fishbanks</a>
        <nav class="site-nav" aria-label="Fishbanks">
          <a href="/">Game</a><a href="/lab" aria-current="true">Lab</a><a href="/lessons">Lessons</a>
        </nav>
      </header>
      <nav class="lab-pages" aria-label="The lab's pages">
        <a v-for="{ name, title } in view.pages" :href="'/lab/' + name" :aria-current="name === view.page ? 'page' : null">{{ title }}</a>
      </nav>
      <main>
        <div class="lab-head">
          <div><h1>{{ page.title }}</h1><p class="muted">{{ page.about }}</p></div>
          <div class="row"><Share /><button type="button" class="small" @click="lab.reset()">Start again</button></div>
        </div>
        <form v-if="groups.length" ref="panel" class="lab-settings" :class="{ open: isOpen }" aria-label="Settings" @submit.prevent>
          <div class="lab-groups">
            <component v-for="group in groups" :key="group.name" :is="group.isFolded ? 'details' : 'fieldset'"
                       :class="{ leading: group.controls.some((control) => control.key === lead) }">
              <component v-if="group.name" :is="group.isFolded ? 'summary' : 'legend'">{{ group.name }}</component>
              <Control v-for="control in group.controls" :key="control.key" :control="control" :class="{ lead: control.key === lead }" />
            </component>
          </div>
          <button type="button" class="lab-fold" :aria-expanded="isOpen" @click="isOpen = !isOpen">
            {{ isOpen ? 'Hide settings' : 'All settings' }}
          </button>
        </form>
        <div v-if="lab.isReady" class="lab-results stack">
          <p v-if="lab.unused.length" class="callout warning" role="alert">
            This link has {{ lab.unused.length > 1 ? 'settings' : 'a setting' }} that the page does not use: {{ lab.unused.join(', ').slice(0, 200) }}.
          </p>
          <Control v-for="control in tabs" :key="control.key" :control="control" />
          <Compiling v-if="view.is_upload_compiling" />
          <Results />
        </div>
      </main>
    </div>`,
};

/** The shell, with the page's own script and styles if it has any. */
export async function load() {
  const name = location.pathname.split("/")[2];
  const has = (file) => ownFiles.includes(file);
  const styles = ["css/lab.css", ...["css/lab-plot.css", `css/lab-${name}.css`].filter(has)].map(loadStyles);
  const [own] = await Promise.all([has(`js/lab/pages/${name}.js`) && import(`./pages/${name}.js`), ...styles]);
  return { ...Shell, components: { Compiling, Control, Share, Results: own ? own.default : Results } };
}
