/** What an installation holds, as its API gives it, without what depends on how it got there. */
export async function readingsOf(api, kinds) {
  const without = (items, ...names) =>
    items.map((item) =>
      Object.fromEntries(Object.entries(item).filter(([name]) => !names.includes(name))),
    );
  const alerts = await api.list("/v1/alerts?state=open,acknowledged");

  return {
    records: await Promise.all(kinds.map((kind) => api.get(`/v1/exports/${kind}`))),
    indices: await api.list("/v1/indices"),
    forecasts: without(await api.list("/v1/forecasts"), "run"),
    safeHarvests: without(await api.list("/v1/safe-harvests"), "run"),
    alerts: alerts.map(({ rule, severity, message }) => `${rule} ${severity} ${message}`).sort(),
  };
}
