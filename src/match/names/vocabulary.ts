// The English words that names are told by. All are in lower case.
export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

/** They stand before a name, and are no part of it. */
export const TITLES = wordSet(`
  mr mrs ms miss mx dr doctor prof professor sir dame lord lady madam madame mme mlle monsieur herr frau senor
  senora rev reverend fr father rabbi imam sheikh hon judge justice magistrate senator sen rep congressman
  congresswoman councillor cllr governor gov mayor president chairman chairwoman commissioner secretary minister
  ambassador officer detective det constable pc inspector sheriff deputy agent sergeant sgt corporal cpl private pvt
  lieutenant lt captain capt major maj colonel col general gen admiral adm commander cmdr nurse coach uncle aunt`);

/** What a court calls a person, before the name. */
export const PARTIES = wordSet(`
  plaintiff plaintiffs defendant defendants claimant appellant appellee respondent petitioner applicant witness
  deponent attorney counsel juror victim suspect inmate patient tenant landlord employee`);

export const GREETINGS = wordSet('dear hi hello');

export const SUFFIXES = wordSet('jr sr ii iii iv esq phd md qc kc obe mbe cbe');

/** They belong to the surname that follows, and name nobody alone. */
export const PARTICLES = wordSet(`
  van von vom zu zur der den ter ten de del della dei degli di da das do dos du des la le los las el al bin bint
  ibn ben abu af av ap st y e`);

export const MONTHS = wordSet(
  'january february march april may june july august september october november december',
);

/** Names that are everyday words too. Their capital letter may only mark the start of a sentence. */
export const EVERYDAY_NAMES = wordSet(`
  amber an angel april archer art ash august autumn baker ball banks barber baron bass bay beach bean bear bell
  berry best bill bird bishop black block blue bob bond book booth born bowman box branch brand brewer bridge bridges
  bright brook brooks brown buck bull burns bush butcher butler call camp can cannon card carpenter case cash castle
  chambers champion chance chancellor chapel charity chase cherry child chip christian church clay clear clerk cliff
  close coffee cook cotton couch court crane crew cross crow crystal daisy dale dash dawn day dean dear destiny
  diamond do don dove down drew driver duke early earl east english faith fair farmer fast field fields file fine
  fish fisher flood flowers ford forest forward foster fox frank free french friend frost gale gardener gates gay
  gene german glass go gold golden good grace grand grant graves gray green grey grove guest guy hall hand hardy
  hare harmony hazel he head heath heather hedge her hill hills holder holiday holly home honey hood hook hope horn
  house hunt hunter iris ivy jack jade job joy judge june just justice key keys king knight lake lamb land
  lane large law lead light lily line link little lock long lord love low ma major man march mark marks marsh
  marshal mason master may mayor means miles mill mills min minor money moon more moss my new nice nick noble
  north oak olive page park parks parish pass pat patience pearl penny person pierce pike plant pool pope porter
  post potter power powers price priest prince prior rain ray read reading reed rice rich rider ring river rivers
  rob rock rod rose ruby rule rush sage salmon sand sands sandy savage sergeant self sharp shepherd shore short
  silver singer sky small smart snow so son song south sparks speed spring staff star steel still stock stone storm
  story street strong sue summer summers sun swan sweet swift tan temple to tower tree true violet wade waters walker
  wall walls ward warden ware watch way weaver weeks well wells west white wild will winter winters wise wolf wood
  woods worth you young`);

/** After a name, they make it the name of a place or a body. */
export const PLACE_WORDS = wordSet(`
  street st road rd avenue ave lane drive boulevard square house hall park university college school hospital county
  city river lake island bay valley bridge station airport act`);

/** They are never a middle name, even with a capital. */
export const SMALL_WORDS = wordSet(`
  a an and are as at but by for from had has he her his i if in is it its no nor not of on or she that the their
  then these they this to v versus vs was we were when who with you`);

/** What a person is said to do, where the word does not end in "ed". */
export const VERBS = wordSet(`
  is was has had does did will would can could may might must shall should said says told tells wrote writes went goes
  came comes took takes gave gives made makes got gets saw sees knew knows thought thinks felt feels met meets left
  spoke speaks sent sends paid pays ran runs found finds kept keeps held holds heard brought bought sold began became
  won lost led sat stood drove rang read put let argues states claims denies admits agrees asks adds notes lives
  works wants believes contends alleges explains reports replies recalls himself herself also then later never who`);

/** Pairs of capitals with full stops that are seldom somebody's initials. */
export const ABBREVIATIONS = wordSet(
  'ad am ba bc ca cv dc eg eu ie jd la ma md nb nj ny ok pc pm po ps sa uk un us usa usc cfr',
);
