/** Runs in the page, before Office.js: the `window.external` through which desktop Word talks to an add-in. */
export function installBridge({ hostInfo, url, api, platform, ignoresDownloads, background }) {
  const hostArray = (items) => ({ toArray: () => items, dimensions: () => 1 });
  const revive = (value) => {
    if (value?.base64 !== undefined)
      return hostArray(Array.from(atob(value.base64), (byte) => byte.charCodeAt(0)));
    return Array.isArray(value) ? hostArray(value.map(revive)) : value;
  };
  const context = {
    GetAppType: () => 2,
    GetSolutionRef: () => 'cleancopy',
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => 'en-US',
    GetAppDataLocale: () => 'en-US',
    GetDocUrl: () => url,
    GetAppCapabilities: () => 31,
    GetActivationMode: () => 0,
    GetControlIntegrationLevel: () => 1,
    GetSettings: () => ({ Read() {} }),
    GetSupportedMatrix: () =>
      JSON.stringify({ wordapi: api, ...(platform !== 'web' && { openbrowserwindowapi: 1.1 }) }),
    GetOfficeThemeInfo: () => JSON.stringify({ bodyBackgroundColor: window.wordBackground ?? background }),
  };
  if (ignoresDownloads) HTMLAnchorElement.prototype.click = () => undefined;
  window.external = {
    GetHostInfo: () => hostInfo,
    GetContext() {
      // The web has a bridge of its own. Only its name is borrowed here.
      if (platform === 'web') window.OfficeExt.HostName.Host.getInstance().getPlatform = () => 'OfficeOnline';
      return context;
    },
    RegisterEvent: (id, target, handler, callback) => callback(hostArray([0])),
    Execute: (id, parameters, callback) =>
      void window.simulatedWord(id, JSON.stringify(parameters)).then((reply) => callback(revive(reply))),
  };
}
