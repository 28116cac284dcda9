@import dev.aceledger.evaluation.Answer
@import dev.aceledger.query.change.RouteQuery
@import dev.aceledger.web.page.WhyPage
@import dev.aceledger.web.view.Words
@param WhyPage page
!{var check = page.check();}
!{var request = page.request();}
!{var target = check.target();}
!{var denies = page.denies();}
!{var gaps = page.gaps();}
!{var routes = page.routes();}
@template.web.withTree(title = check.principal().name() + " " + page.verdict() + " " + target.askedPath(), request = request, tree = page.tree(), content = @`
  <h1 class="verdict ${check.answer().label()}">${Words.visible(check.principal().name())} <b>${page.verdict()}</b> <a class="path" href="${request.toObject(target.snapshot().source(), target.askedPath()).href()}">${Words.visible(target.askedPath())}</a></h1>
  @template.web.tabs(tabs = page.tabs())
  @if(!denies.isEmpty() || !gaps.isEmpty())
    <div id="why-not">
      <h2>${check.answer() == Answer.YES ? "Denied in part" : check.answer() == Answer.NO ? "Why not" : "Why it is not certain"}</h2>
      @for(var chain : denies)
        @template.web.chain(page = page, chain = chain)
      @endfor
      @for(var gap : gaps)
        <p class="gap">${Words.visible(gap)}</p>
      @endfor
    </div>
  @endif
  @if(!routes.isEmpty())
    <div id="routes">
      <h2>${check.answer() == Answer.NO ? "Routes that are not enough" : "Why: " + Words.count(routes.size(), "route")}</h2>
      @if(target.share() != null)
        <p class="note">Both the share and the object must allow it.</p>
      @endif
      @for(var chain : routes)
        @template.web.chain(page = page, chain = chain)
      @endfor
    </div>
  @endif
  @if(!page.isComplete())
    <p class="warning">Only ${RouteQuery.MAX_CHAINS_PER_RULE} chains of groups are listed for each ACE, and there are more.</p>
  @endif
  @if(!denies.isEmpty() || !routes.isEmpty())
    <p class="pager"><a class="csv" href="${request.link().with("csv", "routes").href()}" download>Download CSV</a></p>
  @endif
  @template.web.notes(notes = check.notes())
`)
