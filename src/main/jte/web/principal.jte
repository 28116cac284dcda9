@import dev.aceledger.web.page.PrincipalPage
@import dev.aceledger.web.view.Words
@param PrincipalPage page
!{var principal = page.principal();}
@template.web.layout(title = principal.name(), request = page.request(), content = @`
  <section id="content">
    <div class="heading">
      <h1>${Words.visible(principal.name())}</h1>
      <span>${Words.kindOf(principal)}</span>
      <a class="button" href="${page.asThem().href()}">See the tree as ${principal.isAccount() ? "them" : "a member"}</a>
    </div>
    <dl class="facts">
      @for(var fact : page.facts())
        <div><dt>${fact.name()}</dt><dd>${Words.visible(fact.value())}</dd></div>
      @endfor
    </dl>
    @if(principal.isClosed())
      <p class="warning">This account ${principal.whyClosed()} It is answered as if it were.</p>
    @endif
    @template.web.tabs(tabs = page.tabs())
    @template.web.table(table = page.table(), request = page.request())
    @if(page.tab().equals("access"))
      @template.web.placesNote(request = page.request())
    @else
      <p class="note">As they count on ${Words.visible(page.source())}. Distribution groups give no access, and are left out.</p>
    @endif
  </section>
`)
