# kubectl -n argocd patch configmap argocd-cm --type merge --patch-file health-patch.yaml
data:
  resource.customizations.health.axislife.dev_Axis: &health |
    local status = obj.status
    if status == nil or status.conditions == nil or status.observedGeneration ~= obj.metadata.generation then
      return {status = "Progressing", message = "Waiting for axislife"}
    end
    for _, condition in ipairs(status.conditions) do
      if condition.type == "Stalled" and condition.status == "True" then
        return {status = "Degraded", message = condition.message}
      end
    end
    -- Wear is for the alerts to report: it must not block a sync.
    local message = status.health
    if status.reason ~= nil then
      message = message .. ": " .. status.reason
    end
    return {status = "Healthy", message = message}
  resource.customizations.health.axislife.dev_Cell: *health
