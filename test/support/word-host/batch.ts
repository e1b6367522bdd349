// Runs one `context.sync()`: the JSON that Office.js sends to Word, and Word's answer.

const PATH = { root: 1, newObject: 2, method: 3, property: 4, reference: 6 };
const ACTION = { instantiate: 1, load: 2, call: 3, set: 4, trace: 5 };
/** Calls that Office.js makes by itself. */
const HOUSEKEEPING = /^(_Keep|_Remove|NotifyActionHandlerReady)/;

export function batchRunner({ document, application }) {
  const referenced = [];
  const evaluated = new Map();
  const referenceTo = (object) => String(referenced.push(object));

  function member(object, name) {
    if (!(name in object)) throw new Error(`The simulator has no ${name}.`);
    return object[name];
  }

  function argumentsOf({ ArgumentInfo: info }, paths) {
    return (info?.Arguments ?? []).map((value, index) => {
      const id = info.ReferencedObjectPathIds?.[index];
      return id ? resolve(id, paths) : (value ?? undefined);
    });
  }

  function evaluate(path, paths) {
    const parent = () => resolve(path.ParentObjectPathId, paths);
    switch (path.ObjectPathType) {
      case PATH.root:
        return document;
      case PATH.newObject:
        return path.Name.endsWith('Application') ? application : { MatchCase: false };
      case PATH.method:
        return member(parent(), path.Name)(...argumentsOf(path, paths));
      case PATH.property:
        return member(parent(), path.Name);
      case PATH.reference:
        return referenced[Number(path.Name) - 1];
      default:
        throw new Error(`The simulator has no path of type ${path.ObjectPathType}.`);
    }
  }

  /** A path such as InsertText has an effect, so each is evaluated once in a batch. */
  function resolve(id, paths) {
    if (!evaluated.has(id)) evaluated.set(id, evaluate(paths[id], paths));
    return evaluated.get(id);
  }

  function load(object, names) {
    if (object.items) {
      const itemNames = names
        .map((name) => name.replace(/^items\/?/, ''))
        .filter((name) => name && name !== '*');
      return { _Items: object.items.map((item) => load(item, itemNames)) };
    }
    const properties = names.map((name) => name[0].toUpperCase() + name.slice(1));
    const values = Object.fromEntries(properties.map((name) => [name, member(object, name)]));
    return { ...values, _ReferenceId: referenceTo(object) };
  }

  function perform(action, paths) {
    const object = resolve(action.ObjectPathId, paths);
    switch (action.ActionType) {
      case ACTION.instantiate:
        return object.bounds ? { _ReferenceId: referenceTo(object) } : {};
      case ACTION.load:
        return load(object, action.QueryInfo.Select ?? []);
      case ACTION.call:
        if (HOUSEKEEPING.test(action.Name)) return undefined;
        return member(object, action.Name)(...argumentsOf(action, paths));
      case ACTION.set:
        member(object, action.Name);
        object[action.Name] = argumentsOf(action, paths)[0];
        return undefined;
      default:
        return undefined;
    }
  }

  /** Not atomic: what came before a failure stays done. */
  return ({ Actions: actions, ObjectPaths: paths }) => {
    evaluated.clear();
    const Results = [];
    const TraceIds = [];
    for (const [index, action] of actions.entries()) {
      try {
        if (action.ActionType === ACTION.trace) TraceIds.push(action.Id);
        else Results.push({ ActionId: action.Id, Value: perform(action, paths) });
      } catch (error) {
        if (!error.wordCode) throw error;
        const failure = {
          Code: error.wordCode,
          Message: error.message,
          Location: action.Name,
          ActionIndex: index,
        };
        return { Error: failure, ProcessedResults: { Results }, TraceIds };
      }
    }
    return { Results, TraceIds };
  };
}
