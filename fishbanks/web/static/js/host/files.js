// Sending the host's files, which are too large for the page's socket.

/** Resolves to the server's answer, which has an `error` if anything went wrong. */
export async function post(address, body, type = "application/json") {
  try {
    const response = await fetch(address, { method: "POST", body, headers: { "X-Fishbanks": "1", "Content-Type": type } });
    return await response.json();
  } catch {
    return { error: "file_not_sent" };
  }
}

export const base64 = (file) =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = reject;
    reader.readAsDataURL(file);
  });

export const FileButton = {
  props: { label: String, accept: String, multiple: Boolean, disabled: Boolean },
  emits: ["chosen"],
  methods: {
    choose({ target }) {
      if (target.files.length) this.$emit("chosen", [...target.files]);
      target.value = ""; // Otherwise the same file, once mended, could not be chosen again.
    },
  },
  template: `
    <span>
      <button type="button" class="small" :disabled="disabled" @click="$refs.input.click()">{{ label }}</button>
      <input ref="input" type="file" hidden :accept="accept" :multiple="multiple" @change="choose">
    </span>`,
};
