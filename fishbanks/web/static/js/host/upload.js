// Makes an ocean from the teacher's own catch series or scenario file.
import { errorText, words } from "../words.js";
import { base64, FileButton, post } from "./files.js";
import Fold from "./fold.js";

const OPTIONS = ["year", "catch", "index", "effort", "sheet", "where", "years", "decimal", "encoding"];
const MOST_BYTES = 20e6; // Far more than the server takes. It only spares the page from reading a huge file.

export default {
  mixins: [words],
  components: { FileButton, Fold },
  props: ["uploaded"],
  emits: ["unsettled"],
  data: () => ({ files: [], options: {}, names: OPTIONS, isBusy: false, problem: "", showsOptions: false }),
  computed: {
    fileNames() {
      return this.files.map((file) => file.name).join(", ");
    },
  },
  methods: {
    isAskedFor(option) {
      return new RegExp(`--${option}\\b`).test(this.problem);
    },
    choose(files) {
      Object.assign(this, { files, options: {}, showsOptions: false });
      this.upload();
    },
    async upload() {
      if (this.isBusy) return;
      this.problem = "";
      this.isBusy = true;
      this.$emit("unsettled", true);
      const { error, values } = await this.deliver().catch(() => ({ error: "file_not_sent" }));
      this.isBusy = false;
      // After a failure the server still holds the upload before, which must not pass for this one.
      if (!error) return this.$emit("unsettled", false);
      this.problem = errorText(error, values);
      this.showsOptions ||= OPTIONS.some(this.isAskedFor);
    },
    async deliver() {
      if (this.files.some((file) => file.size > MOST_BYTES)) return { error: "file_far_too_large" };
      const files = await Promise.all(this.files.map(async (file) => ({ name: file.name, base64: await base64(file) })));
      const options = Object.fromEntries(Object.entries(this.options).filter(([, text]) => text));
      return post("/host/upload", JSON.stringify({ files, options }));
    },
  },
  template: `
    <section class="callout stack upload" :aria-label="t('upload.title')">
      <p>{{ t('upload.what') }}</p>
      <div class="row">
        <FileButton :label="t('upload.choose')" accept=".csv,.tsv,.txt,.xlsx,.toml" multiple :disabled="isBusy" @chosen="choose" />
        <a href="/host/example.csv" download>{{ t('upload.example') }}</a>
        <a href="/host/template.csv" download>{{ t('upload.template') }}</a>
      </div>
      <div role="status" class="stack">
        <label v-if="isBusy" class="row"><progress></progress>{{ t('upload.busy', { files: fileNames }) }}</label>
        <strong v-else-if="uploaded && !problem">✓ {{ t('upload.done', uploaded) }}</strong>
      </div>
      <p v-if="problem" class="callout warning" role="alert"><strong>{{ t('upload.failed', { files: fileNames }) }}</strong> {{ problem }}</p>
      <Fold v-else-if="uploaded?.notes.length && !isBusy" :title="t('upload.notes', { count: uploaded.notes.length })">
        <ul class="points"><li v-for="note in uploaded.notes" :key="note">{{ note }}</li></ul>
      </Fold>
      <details v-if="files.length" :open="showsOptions" @toggle="showsOptions = $event.target.open">
        <summary>{{ t('upload.options') }}</summary>
        <div class="stack" @keydown.enter="$event.target.matches('input') && ($event.preventDefault(), upload())">
          <small>{{ t('upload.options_how') }}</small>
          <div class="options">
            <label v-for="name in names" :key="name" class="field" :class="{ asked: isAskedFor(name) }">
              <span>{{ t('upload.option.' + name) }} <small>--{{ name }}</small></span>
              <select v-if="name === 'decimal'" v-model="options.decimal">
                <option :value="undefined">{{ t('upload.decimal.any') }}</option>
                <option v-for="mark in ['point', 'comma']" :key="mark" :value="mark">{{ t('upload.decimal.' + mark) }}</option>
              </select>
              <input v-else v-model.trim="options[name]" autocomplete="off">
            </label>
          </div>
          <div><button type="button" class="small" :disabled="isBusy" @click="upload">{{ t('upload.again') }}</button></div>
        </div>
      </details>
    </section>`,
};
