#include "io/sheets/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <string>
#include <unordered_map>

#include "io/sheets/tuning.hpp"
#include "io/tables/cell_text.hpp"

namespace jobshop::io {
namespace {

struct HeadingEntry {
  std::string_view column;
  Certainty certainty;
  /// As `joined_words` gives them. Those of ids also match with `No`, `ID` and their like.
  std::string_view headings;
  std::string_view tables{};  ///< Empty for all that have the column.
};

constexpr std::string_view kWorkCentreHeadings =
    "workcentre workcenter workctr wrkctr wkctr wc wcenter workcell resourcegroup machinegroup arbeitsplatz "
    "arbpl arbplatz maschinengruppe postedecharge postedetravail centredecharge centrodetrabajo "
    "puestodetrabajo centrodilavoro werkplek werkcentrum bewerkingsplaats";
constexpr std::string_view kStepNumberHeadings =
    "opno opnr opnum opnumber operno opernum operationno operationnr operationnum operationnumber oprnum "
    "vornr vorgangsnummer vorgangsnr agnr";

using enum Certainty;

// A heading is sure only if no trade uses it for something else. English comes first, then German with the
// field names of SAP, French, Spanish, Italian and Dutch.
constexpr auto kHeadingEntries = std::to_array<HeadingEntry>({
    {"job", kSure,
     "job order workorder worksorder wo wonum mo productionorder prodorder prodord manufacturingorder "
     "mfgorder "
     "shoporder joborder jobcard processorder auftrag fertigungsauftrag produktionsauftrag fauf aufnr of "
     "ordre ordredefabrication ordrefabrication orden ordendetrabajo ordendefabricacion ordendeproduccion "
     "ordine ordinediproduzione ordinedilavoro odp odl commessa werkorder productieorder opdracht"},
    {"job", kFallback, "salesorder customerorder plannedorder kundenauftrag commande pedido trabajo"},
    {"job", kDoubtful, "id part item product project lot batch sku po so artikel article articulo articolo"},

    {"operation", kSure,
     "operation op oper opr opn task activity operationperactivity vorgang arbeitsgang arbeitsvorgang avo ag "
     "vornr operacion operazione fase bewerking"},
    {"operation", kFallback, "process phase tache tarea taak"},
    {"sequence", kSure,
     "sequence seq seqn opseq operseq oprseq operationseq operationsequence opsequence routingseq "
     "routingsequence routeseq step routingstep routestep processstep opstep stepseq steporder "
     "operationorder "
     "oporder taskorder tasksequence reihenfolge schritt arbeitsschritt etape secuencia paso sequenza "
     "volgorde volgnummer stap"},
    {"sequence", kFallback, kStepNumberHeadings},
    {"sequence", kDoubtful, "order position pos stage rank folge"},

    {"resource", kSure,
     "resource machine mach mc mch mperc equipment workstation productionline eligiblemachine maschine "
     "ressource anlage betriebsmittel maquina recurso macchina risorsa"},
    {"resource", kSure, kWorkCentreHeadings, "operations"},
    {"resource", kFallback, kWorkCentreHeadings,
     "resources downtime setups setup_times durations operation_setups operation_needs"},
    {"resource", kFallback, "station line asset linie ligne poste linea lijn"},
    {"resource", kFallback, "id name member", "resources resource_groups"},
    {"resource", kDoubtful, "department dept cell area operator"},
    {"resource_group", kSure, kWorkCentreHeadings},
    {"resource_group", kSure, "group pool gruppe groupe grupo gruppo groep"},
    {"resource_group", kFallback, "department dept cell machinetype"},

    {"duration", kSure,
     "duration dur processingtime processtime proctime ptime processing operationduration opduration "
     "taskduration processingduration estimatedduration estduration plannedduration totaltime totalduration "
     "totalruntime totalrun totalprocessingtime fixedtime fixed dauer bearbeitungsdauer vorgangsdauer "
     "gesamtzeit duree duracion durata duur"},
    {"duration", kUnlessPieces,
     "time runtime run running runningtime operationtime optime tasktime machinetime machine machiningtime "
     "productiontime prodtime worktime work standardtime stdtime standard std stdrun stdruntime plannedtime "
     "planned plannedrun estimatedtime esttime estimated est estrun zeit bearbeitungszeit laufzeit "
     "maschinenzeit vorgabezeit temps tempsoperatoire tempsdexecution tiempo tiempodeproceso tempo "
     "tempodilavorazione tijd bewerkingstijd"},
    {"duration", kDoubtful, "length leadtime labor labour labortime labourtime load pt p"},
    {"per_piece", kSure,
     "perpiece cycletime cycle piecetime unittime unitruntime stuckzeit stueckzeit zykluszeit taktzeit "
     "einzelzeit tempsdecycle tempscycle tempsunitaire tiempodeciclo tiempociclo tiempounitario tempociclo "
     "tempodiciclo tempounitario cyclustijd stuktijd"},
    {"per_piece", kDoubtful, "rate runrate speed productionrate throughput takt takttime ct te cadence"},
    {"setup", kSure,
     "setup setuptime setupduration stdsetup stdsetuptime estsetup estsetuptime plannedsetup "
     "plannedsetuptime "
     "settime settingtime makeready rustzeit ruestzeit rusten ruesten reglage tempsdereglage "
     "tempsdepreparation preparacion tiempodepreparacion attrezzaggio tempodiattrezzaggio tempodisetup "
     "insteltijd omsteltijd"},
    {"setup", kFallback, "changeover changeovertime"},
    {"setup", kDoubtful, "preptime preparation preparationtime tr"},

    {"quantity", kSure,
     "quantity qty qnty orderqty orderquantity ordqty qtyordered quantityordered orderedqty orderedquantity "
     "woqty jobqty jobquantity prodqty productionqty productionquantity plannedqty plannedquantity "
     "requiredqty requiredquantity qtyrequired reqqty targetqty targetquantity totalqty totalquantity pieces "
     "pcs menge auftragsmenge sollmenge gesamtmenge stuckzahl stueckzahl gamng quantite qte cantidad "
     "quantita "
     "qta aantal hoeveelheid"},
    {"quantity", kFallback, "lotsize lotqty opqty operationqty operationquantity losgrosse losgroesse mgvrg"},
    {"quantity", kDoubtful,
     "units amount count volume demand size batchsize batchqty openqty qtyopen remainingqty qtyremaining "
     "balance anzahl"},
    {"pieces_done", kSure,
     "piecesdone qtydone doneqty quantitydone qtycomplete qtycompleted completedqty completeqty "
     "quantitycomplete quantitycompleted completedquantity piecescompleted qtyproduced producedqty "
     "quantityproduced qtymade goodqty qtygood confirmedyield gutmenge lmnga quantiterealisee "
     "quantiteproduite cantidadproducida quantitaprodotta aantalgereed",
     "operations"},
    {"pieces_done", kDoubtful, "done made produced completed confirmedqty yield istmenge"},
    {"status", kSure,
     "status opstatus operstatus operationstatus stepstatus taskstatus vorgangsstatus statut"},
    {"status", kFallback, "orderstatus jobstatus wostatus workorderstatus systemstatus etat estado stato"},
    {"status", kDoubtful, "state progress"},

    {"due", kSure,
     "due duedate duetime duedatetime datedue dueby dueon dueat duedt dueday orderduedate orderdue "
     "jobduedate "
     "woduedate deliverydate requireddate daterequired requiredby reqdate reqduedate needdate needby "
     "needbydate promisedate promiseddate liefertermin lieferdatum falligkeit faelligkeit falligkeitsdatum "
     "faelligkeitsdatum endtermin echeance datedecheance dateecheance datedelivraison datelivraison "
     "fechadeentrega fechaentrega datadiconsegna dataconsegna scadenza leverdatum"},
    {"due", kFallback,
     "shipdate shipby requesteddate basicfinishdate eckendtermin eckende gltrp wunschtermin"},
    {"due", kDoubtful,
     "date end enddate endtime finish finishdate finishtime plannedend plannedfinish scheduledend "
     "scheduledfinish completiondate targetdate delivery datum termin ende delai fecha data einddatum"},
    {"release", kSure,
     "release releasedate releasetime releasedatetime releaseat readydate readytime earlieststart "
     "earlieststartdate earlieststarttime notbefore availablefrom arrivaltime materialdate materialavailable "
     "materialready freigabedatum freigabetermin fruhesterstart fruehesterstart dateauplustot "
     "datededisponibilite fechadeliberacion datadirilascio vrijgavedatum"},
    {"release", kDoubtful,
     "start startdate starttime plannedstart scheduledstart basicstartdate arrival arrivaldate ready "
     "available "
     "orderdate starttermin eckstarttermin gstrp beginn debut datededebut inicio fechadeinicio inizio "
     "startdatum"},
    {"deadline", kSure, "deadlinedate harddeadline"},
    {"deadline", kDoubtful, "latestfinish latestend frist datelimite fechalimite"},
    {"weight", kSure, "jobweight tardinessweight priorityweight gewichtung"},
    {"weight", kDoubtful,
     "priority prio importance urgency penalty prioritat priorite prioridad priorita prioriteit"},
    {"family", kSure,
     "family setupfamily setupgroup setupclass changeoverfamily changeovergroup rustgruppe ruestgruppe "
     "rustfamilie familie famille familia famiglia"},
    {"family", kDoubtful, "productfamily partfamily recipe"},
    {"feeds", kSure,
     "parentwo parentjob parentorder parentworkorder parentmo superiororder feedsjob feedsinto "
     "ubergeordneterauftrag maufnr"},
    {"feeds", kDoubtful, "parent successor"},
    {"transfer", kSure, "transferbatch transferqty transferquantity sendahead sendaheadqty weitergabemenge"},
    {"min_lag", kDoubtful, "lag waittime queuetime movetime liegezeit"},

    {"after_job", kSure, "predecessorjob predecessororder"},
    {"after_job", kSure, "predecessor after dependson waitsfor vorganger vorgaenger", "job_predecessors"},
    {"after_operation", kSure, "predecessor predecessorop predecessoroperation after dependson vorganger"},
    {"capacity", kSure, "parallelunits kapazitat kapazitaet capacite capacidad capacita capaciteit"},
    {"capacity", kDoubtful, "qty quantity count units machines"},
    {"cost", kDoubtful, "rate hourlyrate costrate stundensatz"},
    {"calendar", kSure,
     "calendar shiftpattern shiftcalendar shiftmodel kalender schichtmodell calendrier calendario"},
    {"days", kSure, "day weekday tag tage wochentag wochentage jour dia giorno giorni dag dagen"},
    {"start_time", kSure, "start from begin shiftstart von beginn debut inicio inizio van"},
    {"end_time", kSure, "end to until finish shiftend bis ende fin fine tot"},
    {"day", kSure, "date holiday datum tag jour fecha data"},
    {"start", kSure, "from startdate starttime begin von beginn debut inicio inizio van"},
    {"end", kSure, "to until enddate endtime finish bis ende fin fine tot"},
    {"from_family", kSure, "from fromfamily fromproduct previous von de desde da van"},
    {"to_family", kSure, "to tofamily toproduct next nach vers hasta a naar"},
    {"time", kSure,
     "setup setuptime changeover changeovertime duration zeit dauer rustzeit ruestzeit temps tiempo tempo"},
    {"material", kSure,
     "material component item part matnr artikel komponente composant articulo materiale materiaal"},
    {"stock", kSure,
     "onhand qtyonhand onhandqty instock inventory bestand lagerbestand labst giacenza voorraad"},
    {"arrival", kSure, "date arrivaldate deliverydate duedate receiptdate eta liefertermin lieferdatum"},
    {"amount", kSure, "qtyper quantityper qtyperpiece qtyperunit usage"},
    {"amount", kDoubtful, "qty quantity menge"},
});

using EntriesByHeading = std::unordered_multimap<std::string_view, const HeadingEntry*>;

const EntriesByHeading& entries_by_heading() {
  static const EntriesByHeading kIndex = [] {
    EntriesByHeading index;
    for (const HeadingEntry& entry : kHeadingEntries) {
      for (const std::string_view heading : blank_parted(entry.headings)) index.emplace(heading, &entry);
    }
    return index;
  }();
  return kIndex;
}

class ClaimFinder {
 public:
  explicit ClaimFinder(const TableSchema& schema) : schema_(schema) {}

  std::vector<HeadingClaim> find(std::string_view heading) && {
    const std::string whole = joined_words(heading);
    const HeadingParts parts = parts_of_heading(heading);
    if (parts.per_piece) claim_per_piece(parts);
    if (!parts.per_piece && parts.name != whole && whole.size() > 1) claim_time(parts);
    for (const auto& [column, certainty] : named(whole)) add({column, certainty});
    claim_standard_time(whole);
    claim_id(whole);
    claim_count(whole);
    return std::move(claims_);
  }

 private:
  /// What these very words stand for.
  [[nodiscard]] std::vector<std::pair<const Column*, Certainty>> named(std::string_view words) const {
    std::vector<std::pair<const Column*, Certainty>> found;
    const auto [first, last] = entries_by_heading().equal_range(words);
    for (const Column* column : schema_.columns) {
      if (folded_name(column->name) == words) found.emplace_back(column, kSure);
      for (auto each = first; each != last; ++each) {
        const HeadingEntry& entry = *each->second;
        if (entry.column == column->name && (entry.tables.empty() || is_among(schema_.name, entry.tables)))
          found.emplace_back(column, entry.certainty);
      }
    }
    return found;
  }

  void add(const HeadingClaim& claim) {
    const auto same = std::ranges::find(claims_, claim.column, &HeadingClaim::column);
    if (same == claims_.end()) {
      claims_.push_back(claim);
    } else {
      same->certainty = std::min(same->certainty, claim.certainty);
    }
  }

  void claim_time(const HeadingParts& parts) {
    for (const auto& [column, certainty] : named(parts.name.empty() ? "time" : parts.name)) {
      if (column->kind == ColumnKind::kLength || column->kind == ColumnKind::kPoint)
        add({column, certainty, parts.unit});
    }
  }

  /// `Run Time (Std)` may be a standard time or hours.
  void claim_standard_time(std::string_view whole) {
    if (!whole.ends_with("std")) return;
    for (const auto& [column, certainty] : named(whole.substr(0, whole.size() - 3))) {
      if (column->kind == ColumnKind::kLength) add({column, kDoubtful});
    }
  }

  void claim_per_piece(const HeadingParts& parts) {
    const Column* per_piece = column_called(schema_, "per_piece");
    if (per_piece == nullptr) return;
    if (parts.unit.is_rate) {
      if (parts.name.empty() || is_among(parts.name,
                                         "rate runrate run speed output throughput productionrate "
                                         "stdrate standardrate leistung cadence"))
        add({per_piece, parts.names_pieces ? kSure : kDoubtful, parts.unit});
      return;
    }
    for (const auto& [column, certainty] : named(parts.name.empty() ? "time" : parts.name)) {
      if (column == per_piece || column->name == "duration")
        add({per_piece, certainty == kDoubtful ? kDoubtful : kSure, parts.unit});
    }
  }

  void claim_as_id(std::string_view words, Certainty at_best) {
    for (const auto& [column, certainty] : named(words)) {
      if (is_among(column->name,
                   "job operation sequence resource resource_group family feeds calendar material "
                   "status after_job after_operation days"))
        add({column, std::max(certainty, at_best)});
    }
  }

  /// `Job No`, `Auftragsnummer`, `ID_Machine`, `Machine(s)`.
  void claim_id(std::string_view whole) {
    const auto without_ending = [&](std::string_view ending, Certainty at_best) {
      if (!whole.ends_with(ending)) return;
      const std::string_view stem = whole.substr(0, whole.size() - ending.size());
      claim_as_id(stem, at_best);
      if (stem.ends_with('s')) claim_as_id(stem.substr(0, stem.size() - 1), at_best);
    };
    for (const std::string_view ending :
         blank_parted("id ids no nr num nbr number nummer code ref idx index s"))
      without_ending(ending, kSure);
    for (const std::string_view ending : blank_parted("name names naam")) without_ending(ending, kFallback);
    for (const std::string_view lead :
         blank_parted("id no nod node nr n num numero numerode cod code codigo codice")) {
      if (whole.starts_with(lead) && whole.size() > lead.size() + 1)
        claim_as_id(whole.substr(lead.size()), kSure);
    }
  }

  /// `Qty (pcs)`.
  void claim_count(std::string_view whole) {
    for (const std::string_view ending : blank_parted("pcs pc pieces ea units stk st")) {
      if (!whole.ends_with(ending)) continue;
      for (const auto& [column, certainty] : named(whole.substr(0, whole.size() - ending.size()))) {
        if (is_among(column->name, "quantity pieces_done stock transfer")) add({column, certainty});
      }
    }
  }

  const TableSchema& schema_;
  std::vector<HeadingClaim> claims_;
};

}  // namespace

std::vector<HeadingClaim> claims_of_heading(std::string_view heading, const TableSchema& schema) {
  if (heading.empty() || heading.size() > sheet_tuning::kLongestHeading) return {};
  std::vector<HeadingClaim> claims = ClaimFinder(schema).find(heading);
  // `Machine` is no time, though `Machine Hours` is.
  if (std::ranges::any_of(claims,
                          [](const HeadingClaim& each) { return each.column->kind == ColumnKind::kText; }))
    std::erase_if(claims, [](const HeadingClaim& each) { return each.column->kind == ColumnKind::kLength; });
  // Without a unit, these words may as well head a flag, a code or a count.
  if (is_among(joined_words(heading),
               "fixed running work standard std planned estimated est processing machine")) {
    for (HeadingClaim& claim : claims) {
      if (claim.column->kind == ColumnKind::kLength) claim.certainty = kDoubtful;
    }
  }
  return claims;
}

bool is_fixed_time_heading(std::string_view heading) { return joined_words(heading).starts_with("fixed"); }

bool is_total_time_heading(std::string_view heading) {
  const std::string words = joined_words(heading);
  return (words.starts_with("total") && !words.starts_with("totalrun")) || words.starts_with("gesamt");
}

}  // namespace jobshop::io
