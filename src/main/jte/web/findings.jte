@import dev.aceledger.finding.rule.Rules
@import dev.aceledger.web.page.FindingsPage
@import java.util.List
@param FindingsPage page
!{var request = page.request();}
!{var link = request.link();}
@template.web.layout(title = "Findings", request = request, content = @`
  <section id="content">
    <h1>Findings</h1>
    <p class="note">Of the latest scans, the most urgent first. Each is listed once, at the object where it starts.</p>
    <form class="tools" action="./findings">
      @template.web.hidden(link = link.without("severity", "status", "rule", "source", "findings-page"))
      @template.web.select(link = link, name = "severity", any = "Any severity", values = List.of("high", "medium"))
      @template.web.select(link = link, name = "status", any = "New and open", values = List.of("new", "open", "resolved"))
      @template.web.select(link = link, name = "rule", any = "Any rule", values = Rules.catalogue().stream().map(text -> text.name()).toList())
      @if(request.hasSeveralSources())
        @template.web.select(link = link, name = "source", any = "Any source", values = request.session().latest().stream().map(scan -> scan.source()).toList())
      @endif
      <button>Show</button>
    </form>
    @if(page.rule().isPresent())
      !{var rule = page.rule().get();}
      <p class="explanation"><b>${rule.title()}.</b> ${rule.why()} <b>Fix:</b> ${rule.fix()}</p>
    @endif
    @template.web.table(table = page.table(), request = request)
    @template.web.notes(notes = page.notes())
  </section>
`)
