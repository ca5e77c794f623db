// Tables are read synchronously, and require is the one way to load a library both then and only when it is needed.
exports.zipLibrary = () => require("adm-zip");
