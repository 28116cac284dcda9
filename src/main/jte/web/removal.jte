@import dev.aceledger.query.request.ProposedChange
@import dev.aceledger.web.view.ChangeParameters
@import dev.aceledger.web.view.Link
@param Link link
@param ProposedChange change
@if(change != null && ChangeParameters.of(link).contains(change))
  <span class="remove">In the tray</span>
@elseif(change != null)
  <a class="remove" href="${ChangeParameters.adding(link, change).href()}" title="${change.inWords()}">Remove this</a>
@endif
