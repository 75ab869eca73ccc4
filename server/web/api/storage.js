// What the browser keeps between visits.

/**
 * A stored text, empty until it is set. Where the browser refuses to store it, it lasts as long
 * as the page.
 * @param {() => Storage} storage
 * @param {string} key
 */
function saved(storage, key) {
  let unstored = "";
  return {
    get() {
      try {
        return unstored || (storage().getItem(key) ?? "");
      } catch {
        return "";
      }
    },
    /** @param {string} text */
    set(text) {
      unstored = text;
      try {
        storage().removeItem(key);
        if (text) storage().setItem(key, text);
        unstored = "";
      } catch {
        // It stays in `unstored`.
      }
    },
  };
}

export const savedToken = saved(() => localStorage, "critd.token");
/** The problem in the form, as JSON. Each tab has its own. */
export const savedDraft = saved(() => sessionStorage, "critd.draft");
