@import dev.aceledger.web.view.PageRequest
@import dev.aceledger.web.view.ChangeParameters
@import dev.aceledger.web.view.Link
@import dev.aceledger.web.view.Words
@import gg.jte.Content
@import java.util.List
@param String title
@param PageRequest request
@param Content content
!{var link = request.link();}
!{var changes = ChangeParameters.of(link);}
@template.web.frame(title = title, link = link, content = @`
  @if(!changes.isEmpty())
    <section class="tray" aria-label="What if">
      <div class="heading">
        <h2>What if</h2>
        <span>Nothing is changed on any server.</span>
        @if(!link.page().equals("what-if"))
          <a href="${link.to("what-if").href()}">Every person and place</a>
        @endif
        <a href="${ChangeParameters.replacing(link, List.of()).href()}">Empty the tray</a>
      </div>
      <ol class="proposals">
        @for(var change : changes)
          <li>${Words.visible(change.inWords())} <a href="${ChangeParameters.removing(link, change).href()}" title="Take this out of the tray" aria-label="Take this out of the tray">×</a></li>
        @endfor
      </ol>
      <div data-load="${link.to("tray").href()}" aria-live="polite"><p class="loading">Working out who would lose what</p></div>
    </section>
  @endif
  @if(link.get(Link.NIGHT) != null && List.of("search", "principal", "what-if").contains(link.page()))
    <p class="warning">This is the night of scan ${link.get(Link.NIGHT)}. <a href="${link.without(Link.NIGHT).href()}">Show the latest</a></p>
  @endif
  ${content}
`)
