// Appended to a report by dd.bench.Clicks. Times random clicks on states, each to the end of the new layout.
{
  const states = document.querySelectorAll("#belief-cards .belief");
  let seed = 1;
  const seconds = Array.from({ length: states.length ? 50 : 0 }, (_, click) => {
    if (click % 5 === 0) {
      document.getElementById("clear").click();
    }
    seed = seed * 48271 % 2147483647;
    document.body.getBoundingClientRect();
    const start = performance.now();
    states[seed % states.length].click();
    document.body.getBoundingClientRect();
    return (performance.now() - start) / 1000;
  });
  document.body.append(Object.assign(document.createElement("output"), { textContent: seconds.join(" ") }));
}
