@import dev.aceledger.web.page.WhyPage
@import dev.aceledger.web.view.Words
@param WhyPage page
@param WhyPage.Chain chain
!{var request = page.request();}
!{var snapshot = page.check().target().snapshot();}
<div class="route ${chain.status()}">
  <p><span class="label ${chain.status()}">${chain.status().equals("overridden") ? "overridden by an earlier deny" : chain.status()}</span> ${chain.rights()}</p>
  <ol class="chain">
    <li><a class="box" href="${request.toPrincipal(snapshot, page.check().principal().sid()).href()}">${Words.visible(page.check().principal().name())}</a></li>
    @for(var hop : chain.hops())
      <li>
        <span class="arrow"><span>${page.wordingOf(hop)}</span>@template.web.removal(link = request.link(), change = hop.removal())</span>
        <a class="box" href="${request.toPrincipal(snapshot, hop.group().sid()).href()}">${Words.visible(hop.group().name())}</a>
      </li>
    @endfor
    <li>
      <span class="arrow"><span>matches</span>@template.web.removal(link = request.link(), change = chain.revocation())</span>
      <span class="box rule">${Words.visible(chain.rule())}</span>
    </li>
  </ol>
</div>
