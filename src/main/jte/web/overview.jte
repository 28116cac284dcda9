@import dev.aceledger.report.html.ChartFormatting
@import dev.aceledger.store.finding.Severity
@import dev.aceledger.web.page.OverviewPage
@import dev.aceledger.web.view.Words
@param OverviewPage page
!{var request = page.request();}
!{var summary = page.summary();}
!{var findings = request.link().to("findings");}
@template.web.layout(title = "Overview", request = request, content = @`
  <section id="content" class="start">
    <h1>Who can get in where?</h1>
    <p class="note">${Words.visible(page.scope())}. <a href="${request.link().to("tree").href()}">Browse the tree</a></p>
    @template.web.searchForm(link = request.link())
  </section>
  @for(var warning : page.warnings())
    <p class="warning">${Words.visible(warning)}</p>
  @endfor
  <div class="overview">
    <section>
      <div class="heading">
        <h2>Most urgent</h2>
        <a href="${findings.href()}">All ${Words.count(summary.current().total(), "finding")}</a>
      </div>
      <div class="tiles">
        @for(var severity : Severity.values())
          <div class="${severity.label()}"><b>${ChartFormatting.number(summary.current().of(severity))}</b> ${severity.label()}</div>
        @endfor
        <div><b>${ChartFormatting.number(summary.fresh().total())}</b> new</div>
        <div><b>${ChartFormatting.number(summary.resolved().total())}</b> resolved</div>
        <div><b>${ChartFormatting.number(summary.waived().total())}</b> waived</div>
      </div>
      @template.web.table(table = page.urgent(), request = request, hasTools = false)
    </section>
    <div>
      <section>
        <h2>Last night</h2>
        <div data-load="${request.link().to("last-night").href()}"><p class="loading">Comparing the scans</p></div>
      </section>
      <section>
        <h2>Trend of findings</h2>
        @template.trend(scans = page.summary().recentTrend())
      </section>
    </div>
  </div>
`)
