// A fold whose content is not on the page at all until it is opened.
export default {
  props: ["title"],
  data: () => ({ isOpen: false }),
  template: `
    <details @toggle="isOpen = $event.target.open">
      <summary>{{ title }}</summary>
      <div v-if="isOpen" class="stack"><slot /></div>
    </details>`,
};
