function d = WS_node_attack(W, labels, varargin)
%WS_NODE_ATTACK   Rank the nodes by how much of a group difference rests on each.
%   D = WS_NODE_ATTACK(W, LABELS) is a column with, for each node, the ratio of
%   WS_TEST less the ratio with that node removed from every network. It is a
%   ranking and has no p-values; for those, use WS_LOCALIZE.
%   D = WS_NODE_ATTACK(CON_I, CON_J) takes two stacks.
%
%   Example:
%     W = arrayfun(@(k) randcorr(8), 1:10, 'UniformOutput', false);
%     [~, order] = sort(WS_node_attack(W, (1:10) > 5), 'descend')
%
%   See also WS_LOCALIZE, WS_TEST.

phstat_check.required('WS_node_attack', nargin, 'W', 'labels');
d = phstat_mex('WS_node_attack', nargout, W, labels, varargin{:});
end
