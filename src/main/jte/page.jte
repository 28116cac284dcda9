@import dev.aceledger.finding.rule.Rules
@import dev.aceledger.report.content.ReportEvidence
@import dev.aceledger.report.html.ChartFormatting
@import dev.aceledger.report.html.ReportPage
@import dev.aceledger.store.finding.RuleText
@import dev.aceledger.store.finding.Severity
@import dev.aceledger.support.Version
@param ReportPage page
@param ReportPage.Lists lists
!{var report = page.report();}
!{var summary = report.summary();}
!{var snapshots = report.findings().snapshots();}
!{var warnings = report.findings().warnings();}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${page.securityPolicy()}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${ChartFormatting.shortened(report.title())}</title>
<link rel="icon" href="data:,">
<style>$unsafe{ReportPage.STYLE}</style>
</head>
<body>
<header>
  <h1>${ChartFormatting.shortened(report.title())}</h1>
  <p>
    @if(snapshots.size() == 1)
      Source <b>${snapshots.get(0).source()}</b>, as scanned at ${ReportEvidence.timeOf(snapshots.get(0).takenAt())}
    @else
      <b>${snapshots.size()} sources</b>, each as last scanned
    @endif
    @if(report.findings().scope().under() != null)
      · under <b>${ChartFormatting.shortened(report.findings().scope().under())}</b>
    @endif
  </p>
  <nav>
    <a href="#summary">Summary</a>
    <a href="#findings">Findings</a>
    <a href="#changes">Changes of access</a>
    <a href="#review">Access review</a>
    @if(lists.groups().total() > 0)
      <a href="#groups">Groups</a>
    @endif
    <a href="#rules">Rules</a>
    <a href="#evidence">Evidence</a>
  </nav>
</header>
<main>
<section id="summary">
  <h2>Summary</h2>
  <p class="note">${ChartFormatting.countWithNoun(summary.current().total(), "finding")} to act on. Each is listed once, at the object where it starts, however many objects it affects. The charts leave out waived findings.</p>
  @for(String warning : warnings.subList(0, Math.min(5, warnings.size())))
    <p class="warning">${ChartFormatting.shortened(warning, 400)}</p>
  @endfor
  @if(warnings.size() > 5)
    <p class="warning">The evidence lists ${ChartFormatting.countWithNoun(warnings.size() - 5, "more warning")}.</p>
  @endif
  <div class="tiles">
    @for(Severity severity : Severity.values())
      <div class="${severity.label()}"><b>${ChartFormatting.number(summary.current().of(severity))}</b> ${severity.label()} severity</div>
    @endfor
    <div><b>${ChartFormatting.number(summary.fresh().total())}</b> ${summary.trend().size() == 1 && summary.fresh().total() == summary.current().total() ? "new: a first scan" : "new in this scan"}</div>
    <div><b>${ChartFormatting.number(summary.resolved().total())}</b> resolved</div>
    <div><b>${ChartFormatting.number(summary.waived().total())}</b> waived</div>
  </div>
  <div class="charts">
    @template.bars(title = "By rule and severity", bars = summary.byRule())
    @template.bars(title = "By share or top folder", bars = summary.byArea(10))
    @template.trend(scans = page.report().summary().recentTrend())
  </div>
  <p class="legend"><b class="high">high</b> <b class="medium">medium</b> <b class="low">low</b></p>
</section>

<section id="findings" data-rows="tbody > tr" data-page="100">
  <h2>Findings</h2>
  <p class="note">The status (new, open or resolved) comes from comparing each source with its previous scan. <a href="#rules">The rules</a> say why each matters and how to fix it.</p>
  @template.omitted(rows = lists.findings(), noun = "current finding", which = "the least urgent")
  @template.omitted(rows = lists.resolved(), noun = "resolved finding", which = "the least urgent")
  <div class="tools">
    <input type="search" placeholder="Search paths, names and rules" aria-label="Search findings">
    <select data-column="0" aria-label="Severity"><option value="">Any severity</option><option>high</option><option>medium</option><option>low</option></select>
    <select data-column="1" aria-label="Status"><option value="">Any status</option><option>new</option><option>open</option><option>waived</option><option>resolved</option></select>
    <select data-column="2" aria-label="Rule">
      <option value="">Any rule</option>
      @for(RuleText rule : Rules.catalogue())
        <option>${rule.name()}</option>
      @endfor
    </select>
  </div>
  <table>
    <thead><tr><th><button>Severity</button></th><th><button>Status</button></th><th><button>Rule</button></th><th><button>Where and what</button></th><th><button>Objects</button></th></tr></thead>
    <tbody>
$unsafe{lists.findings().html()}$unsafe{lists.resolved().html()}
    </tbody>
  </table>
  <p class="more"><output></output> <button hidden>Show more</button></p>
</section>

<section id="changes">
  <h2>Changes of access</h2>
  <p class="note">Who gained or lost the right to read, write, delete or change permissions since each source's previous scan, by cause and at the topmost places. The XLSX and CSV reports name every principal.</p>
  @for(String note : lists.changeNotes().subList(0, Math.min(5, lists.changeNotes().size())))
    <p class="note">${ChartFormatting.shortened(note, 400)}</p>
  @endfor
  @if(lists.changeNotes().size() > 5)
    <p class="note"><code>aceledger diff --access</code> gives ${ChartFormatting.countWithNoun(lists.changeNotes().size() - 5, "more note")}.</p>
  @endif
  @template.omitted(rows = lists.changes(), noun = "change", which = "mostly those that reach few objects")
  @if(lists.changes().total() == 0)
    <p>Nobody gained or lost access.</p>
  @else
  <table>
    <thead><tr><th>Change</th><th>Cause</th><th>Where, what and who</th></tr></thead>
    <tbody>
$unsafe{lists.changes().html()}
    </tbody>
  </table>
  @endif
</section>

<section id="review" data-rows="tbody" data-page="25">
  <h2>Access review</h2>
  <p class="note">${ChartFormatting.countWithNoun(lists.review().total(), "place")} where permissions are set or differ from the parent; everything else inherits from them. Entries are in the order that Windows checks them: for each right, the first entry that names a person or one of their groups decides. Members include those of nested groups.</p>
  @template.omitted(rows = lists.review(), noun = "place", which = "single files, and then the deepest folders")
  <div class="tools"><input type="search" placeholder="Search folders, groups and people" aria-label="Search the access review"></div>
  <table>
    <thead><tr><th>Who</th><th>Access</th><th>Applies to</th><th>Members</th></tr></thead>
$unsafe{lists.review().html()}
  </table>
  <p class="more"><output></output> <button hidden>Show more</button></p>
  <p class="signature"><span>Reviewed by</span> <span>On</span> <span>Signature</span></p>
</section>

@if(lists.groups().total() > 0)
<section id="groups" data-rows="tbody > tr" data-page="10">
  <h2>Groups</h2>
  <p class="note">All members of the groups that are too large to list in the access review.</p>
  @template.omitted(rows = lists.groups(), noun = "group", which = "the largest, so a search for a person misses access through them")
  <div class="tools"><input type="search" placeholder="Search groups and people" aria-label="Search groups"></div>
  <table>
    <thead><tr><th>Group</th><th>Size</th><th>Members</th></tr></thead>
    <tbody>
$unsafe{lists.groups().html()}
    </tbody>
  </table>
  <p class="more"><output></output> <button hidden>Show more</button></p>
</section>
@endif

<section id="rules">
  <h2>Rules</h2>
  <div class="cards">
    @for(RuleText rule : Rules.catalogue())
      <article>
        <h3>${rule.title()}</h3>
        <p><b class="${rule.severity().label()}">${rule.severity().label()}</b> <code>${rule.name()}</code> · ${ChartFormatting.countWithNoun(summary.countOf(rule.name()), "finding")}</p>
        <dl>
          <dt>Why</dt><dd>${rule.why()}</dd>
          <dt>Fix</dt><dd>${rule.fix()}</dd>
          <dt>Supports</dt><dd>${rule.controls()}</dd>
        </dl>
      </article>
    @endfor
  </div>
</section>

<section id="evidence">
  <h2>Evidence</h2>
  @template.omitted(rows = lists.evidence(), noun = "fact", which = "starting with the names of input files")
  <table>
$unsafe{lists.evidence().html()}
  </table>
</section>
</main>
<footer>Made by aceledger ${Version.current()} at ${ReportEvidence.timeOf(report.madeAt())}</footer>
<script>$unsafe{ReportPage.SCRIPT}</script>
</body>
</html>
