import start from "./worker.js";

/**
 * Holds a lock for as long as this worker lives. The page waits for it, and so learns of a silent death.
 * @returns {Promise<unknown>}
 */
function holdLock() {
  return new Promise((granted) => {
    if (!navigator.locks) return granted(null);
    navigator.locks.request(self.name, () => new Promise(() => granted(null))).catch(granted);
  });
}

// A rejected promise would not reach the page's error handler; a reported error does.
holdLock().then(() => start()).catch(reportError);
