import start from "./app.js";

try {
  await start();
} catch (error) {
  const loading = document.getElementById("loading");
  if (loading) loading.textContent = "Timeloom could not start. Reload the page, in a recent browser.";
  throw error;
}
// Where the browser refuses, the page works all the same, only not offline.
navigator.serviceWorker?.register("service-worker.js").catch(() => {});
