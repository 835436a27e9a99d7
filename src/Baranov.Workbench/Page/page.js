/* Built from ../Scripts by: npm run build. Includes Preact (MIT licence). */
var x,qt,_n,ee,pt,He,Gt,Ie,zt,ht,ft,jt,Ve=Symbol.for("pv"),Ue={},Ke=[],yn=/^m(i|n|o|s|text|space)$/,Yt=Array.isArray,_t=Ke.
slice,pe=Object.assign;function de(e){e&&e.parentNode&&e.remove()}function be(e,t,o){var r,s,i,a={},l=arguments.length;for(i in t)
i=="key"?r=t[i]:i=="ref"&&typeof e!="function"?s=t[i]:a[i]=t[i];return l>2&&(a.children=l>3?_t.call(arguments,2):o),Re(e,
a,r,s,null)}function Re(e,t,o,r,s){var i={type:e,props:t,key:o,ref:r,__k:null,__:null,__b:0,__e:null,__c:null,constructor:Ve,__v:s||
++qt,__i:-1,__u:0};return!s&&x.vnode&&x.vnode(i),i}function S(e){return e.children}function We(e,t){this.props=e,this.context=t,this.__g=0}function fe(e,t){if(t!=null){for(var o;t<
e.__k.length;t++)if((o=e.__k[t])&&o.__e)return o.__e;if(typeof e.type!="function"||e.props.__P)return null}return e.__&&
fe(e.__,e.__i+1)}function mt(e){(8&e.__g||(e.__g|=8,ee.push(e),He++))&&pt==x.debounceRendering||((pt=x.debounceRendering)||
queueMicrotask)(Qt)}function Qt(){try{for(var e,t,o,r,s,i,a,l=1;ee.length;)if(x.__k&&x.__k(),ee.length>l&&ee.sort(Gt),e=
ee.shift(),l=ee.length,e&&8&e.__g&&(s=e.__P)&&(r=(t=e.__v).__e,i=[],a=[],(o=pe({constructor:Ve},t)).__v=t.__v+1,x.vnode&&
x.vnode(o),yt(s,o,t,e.__n,s.namespaceURI,32&t.__u?[r]:null,i,r||fe(t),32&t.__u,a),o.__v=t.__v,o.__.__k[o.__i]=o,eo(i,o,a),
t.__=t.__e=null,o.__e!=r))for(;(o=o.__)&&o.__c&&!o.props.__P;)o.__e=null,o.__k.some(function(c){return c&&(o.__e=c.__e)})}finally{
(He=ee.length)&&(pt||queueMicrotask)(Qt)}}function Jt(e,t,o,r,s,i,a,l,c,p,d){var f,m,u,_,h,w,g,b=r.__k||Ke;for(Yt(t)||(t=
[t]),c=gn(o,t,b,c,w=t.length),f=0;f<w;f++)(u=o.__k[f])!=null&&(m=~u.__i&&b[u.__i]||Ue,u.__i=f,g=yt(e,u,m,s,i,a,l,c,p,d),
_=u.__e,(m.ref!=u.ref||8&m.__u)&&(m.ref&&gt(m.ref,null,u,m),u.ref&&d.push(u.ref,u.__c||_,u)),h=h||_,!(4&u.__u)||u.__v&&c&&
c==m.__e&&typeof u.type=="function"?typeof u.type=="function"&&g!==void 0?c=g:_&&(c=_.nextSibling):c=Zt(u,c,e,!m.__v),m.
__&&(m.__=m.__e=null),u.__u&=-21);return o.__e=h,c}function gn(e,t,o,r,s){var i,a,l,c,p,d,f,m,u,_=o.length,h=_,w=0,g=0,b=e.
__k=Array(s);for(i=0;i<s;i++)(a=t[i])!=null&&typeof a!="boolean"&&typeof a!="function"?(typeof a!="object"||a.constructor===
String?a=b[i]=Re(null,a):Yt(a)?a=b[i]=Re(S,{children:a}):a.constructor===Ve&&a.__b?a=b[i]=Re(a.type,a.props,a.key,a.ref,
a.__v):b[i]=a,c=i+w,a.__=e,a.__b=e.__b+1,l=null,~(p=a.__i=vn(a,o,c,h))&&(h--,(l=o[p])&&(l.__u|=2)),l&&l.__v?(a.__u|=16,p==
c-1?w--:p==c+1?w++:p!=c&&(p>c?w--:w++,g=1)):(~p||(s>_?w--:s<_&&w++),typeof a.type!="function"&&(a.__u|=4))):b[i]=null;if(g){
for(d=[],f=[],i=0;i<s;i++)if((a=b[i])&&16&a.__u){for(w=0,m=d.length;w<m;)d[u=w+m>>1]<a.__i?w=u+1:m=u;d[w]=a.__i,f[i]=w+1}
for(w=d.length;i--;)f[i]&&(f[i]==w?w--:b[i].__u|=4)}if(h)for(i=0;i<_;i++)!(l=o[i])||2&l.__u||(l.__e==r&&(r=fe(l)),vt(l,l));
return r}function Zt(e,t,o,r){var s,i,a,l,c;if(typeof e.type=="function"){if(e.props.__P)return t;if(s=e.__k)for(i=0;i<s.
length;i++)(a=s[i])&&(a.__=e,t=Zt(a,t,o,!1));return t}for(t&&!t.parentNode&&(t=fe(e))&&!t.parentNode&&(t=null),l=e.__e,c=
t;c&&c.nodeType==8;)c=c.nextSibling;for(l!=c&&(!r&&o.moveBefore&&l.parentNode?o.moveBefore(l,t):o.insertBefore(l,t||null)),
t=l;(t=t&&t.nextSibling)&&t.nodeType==8&&!t.data.startsWith("$s"););return t}function vn(e,t,o,r){var s,i=e.key,a=e.type,l=t[o],c=l&&!(2&l.__u);if(l===null&&i==null||c&&i==l.key&&a==l.type)return o;
if(r>(c?1:0)){for(s=o-1;s>=0;s--)if((l=t[s])&&!(2&l.__u)&&i==l.key&&a==l.type)return s;for(s=o+1;s<t.length;s++)if((l=t[s])&&
!(2&l.__u)&&i==l.key&&a==l.type)return s}return-1}function Kt(e,t,o){o==null&&(o=""),t[0]=="-"?e.setProperty(t,o):e[t]=o}
function De(e,t,o,r,s){var i,a;if(t=="style")if(typeof o=="string")e.style.cssText=o;else{if(typeof r=="string"&&(e.style.
cssText=r=""),r)for(t in r)o&&t in o||Kt(e.style,t);if(o)for(t in o)r&&o[t]===r[t]||Kt(e.style,t,o[t])}else if(t[0]=="o"&&
t[1]=="n")typeof o!="function"&&(o=null),(e.__e||(e.__e={}))[t]=o,o&&typeof r=="function"||(a=ft[t]||(ft[t]=bn(t)),(e.__a||
(e.__a={}))[t]=ht,i=t!=(t=t.replace(zt,"$1")),(t=t.slice(2))[0]<"a"&&(t=t.toLowerCase()),o?e.addEventListener(t,a,i):e.removeEventListener(
t,a,i));else{if(s=="http://www.w3.org/2000/svg")t=t.replace(/xlink(H|:h)/,"h").replace(/sName$/,"s");else if(t!="width"&&
t!="height"&&t!="href"&&t!="list"&&t!="form"&&t!="tabIndex"&&t!="download"&&t!="rowSpan"&&t!="colSpan"&&t!="role"&&t!="p\
opover"&&t in e)try{return void(e[t]=o??"")}catch{}if(typeof o=="function")return;o==null||o===!1&&t[4]!="-"?e.removeAttribute(
t):e.setAttribute(t,t=="popover"&&o==1?"":o)}}function bn(e){return function(t){var o=this.__e;if(o){if(o=o[e],t[Ie]==null)
t[Ie]=ht++;else if(t[Ie]<this.__a[e])return;return o(x.event?x.event(t):t)}}}function yt(e,t,o,r,s,i,a,l,c,p){var d,f,m,
u,_,h,w,g,b,P,E,dt,Wt,Bt,ue,Ht,X,ce,Z=t.type;if(t.constructor!==Ve)return null;128&o.__u&&(c=32&o.__u,d=o.__c.__z)&&(t.__u|=
c,f=i=[],d.nodeType==8?l=Be(d,i):i.push(d),l=i[0]||l),(d=x.__b)&&d(t);e:if(typeof Z=="function"){m=a.length;try{if(g=t.props,
b=(d=Z.prototype)&&d.render,P=(d=Z.contextType)&&r[d.__c],E=d?P?P.props.value:d.__:r,(u=o.__c)?(t.__c=u,2&u.__g&&(u.__g|=
1)):(b?t.__c=u=new Z(g,E):(t.__c=u=new We(g,E),u.constructor=Z,u.render=wn),P&&P.sub(u),u.state||(u.state={}),u.__n=r,u.
__g|=8,u.__h=[],u.__k=[]),b&&(u.__s||(u.__s=u.state),Z.getDerivedStateFromProps&&(u.__s==u.state&&(u.__s=pe({},u.__s)),pe(
u.__s,Z.getDerivedStateFromProps(g,u.__s)))),_=u.props,h=u.state,u.__v=t,o.__c){if(g!==_&&b&&!Z.getDerivedStateFromProps&&
u.componentWillReceiveProps&&u.componentWillReceiveProps(g,E),t.__v==o.__v&&!(8&u.__g)||!(4&u.__g)&&u.shouldComponentUpdate&&
u.shouldComponentUpdate(g,u.__s,E)===!1){t.__v!=o.__v&&(u.props=g,u.state=u.__s,u.__g&=-9),t.__e=o.__e,t.__k=o.__k,t.__k.
some(function(H){H&&(H.__=t)}),Ke.push.apply(u.__h,u.__k),u.__k=[],u.__h.length&&a.push(u),l=fe(o);break e}u.componentWillUpdate&&
u.componentWillUpdate(g,u.__s,E),b&&u.componentDidUpdate&&u.__h.push(function(){u.componentDidUpdate(_,h,w)})}else b&&!Z.
getDerivedStateFromProps&&u.componentWillMount&&u.componentWillMount(),b&&u.componentDidMount&&u.__h.push(u.componentDidMount);
u.context=E,u.props=g,u.__P=e,u.__g&=-5,dt=x.__r,Wt=b?1:25;do u.__g&=-9,dt&&dt(t),d=u.render(u.props,u.state=u.__s,u.context);while(8&
u.__g&&--Wt);b&&(Ke.push.apply(u.__h,u.__k),u.__k=[]),u.state=u.__s,u.getChildContext&&(r=pe({},r,u.getChildContext())),
b&&o.__c&&u.getSnapshotBeforeUpdate&&(w=u.getSnapshotBeforeUpdate(_,h)),Bt=d&&d.type===S&&d.key==null?d.props.children:d,
g.__P&&(d=l,s=(e=g.__P).namespaceURI,c=i=null,o.props&&o.props.__P!=e&&(o.__k.some(function(H){H&&vt(H,H)}),o.__k=null),
l=o.__k&&fe(o,0)),l=Jt(e,Bt,t,o,r,s,i,a,l,c,p),g.__P&&(t.__e=null,l=d),t.__u&=-161,f&&f.some(de),u.__h.length&&a.push(u),
1&u.__g&&(u.__g&=-4)}catch(H){if(a.length=m,t.__v=null,c||i)if(H&&H.then){if(t.__u|=128|c,i){for(~(X=i.indexOf(l||void 0))||
(X=i.length);(ce=i[X-1])&&ce.nodeType==8;)X--;for(;X<i.length;X++)if(ce=i[X])if(i[X]=null,ue){if(ce==Ht)break}else{if(ce.
nodeType!=8)break;ce.data.startsWith("$s")&&(Ht=Be(ue=ce))}}if(!ue){for(;l&&l.nodeType==8&&l.nextSibling;)l=l.nextSibling;
ue=l}(d=Be(ue=t.__c.__z||(t.__c.__z=ue)))?(t.__e=ue,l=d):t.__e=l,l=l&&l.nextSibling}else i&&i.some(de);else t.__e=o.__e;
t.__k||(t.__k=o.__k||[]),t.__k.some(function(Ut){Ut&&(Ut.__=t)}),H&&H.then||Xt(t),(d=o.__c)&&d.__v!=t&&((t.__c=d).__v=t),
x.__e(H,t,o)}}else l=t.__e=Sn(o.__e,t,o,r,s,i,a,c,p,e);return(d=x.diffed)&&d(t),l}function Be(e,t){if(e&&e.nodeType==8&&
e.data.startsWith("$s"))for(var o=1;e=e.nextSibling;){if(e.nodeType==8){if(e.data.startsWith("$s"))o++;else if(e.data.startsWith(
"/$s")&&!--o)return e}t&&t.push(e)}}function Xt(e){e&&(e.__c&&(e.__c.__g|=4),e.__k&&e.__k.some(Xt))}function eo(e,t,o){for(var r=0;r<
o.length;)gt(o[r++],o[r++],o[r++]);x.__c&&x.__c(t,e),e.some(function(s){try{e=s.__h,s.__h=[],e.some(function(i){i.call(s)})}catch(i){
x.__e(i,s.__v)}})}function Sn(e,t,o,r,s,i,a,l,c,p){var d,f,m,u,_,h,w,g,b=o.props||Ue,P=t.props,E=t.type;if(E=="svg"?s="h\
ttp://www.w3.org/2000/svg":E=="math"?s="http://www.w3.org/1998/Math/MathML":s||(s="http://www.w3.org/1999/xhtml"),i){for(d=
0;d<i.length;d++)if((_=i[d])&&(E?_.localName==E:_.nodeType==3)){e=_,i[d]=null;break}}if(!e){if(g=p.ownerDocument||document,
!E)return g.createTextNode(P);e=g.createElementNS(s,E,P.is?P:p),l&&(x.__m&&x.__m(t,i),l=!1),i=null}if(E){if(p=E=="templa\
te"&&e.content||e,i=E=="textarea"&&P.defaultValue!=null?null:i&&_t.call(p.childNodes),!l&&i)for(b={},d=0;d<e.attributes.
length;d++)b[(_=e.attributes[d]).name]=_.value;for(d in b)_=b[d],d=="dangerouslySetInnerHTML"?m=_:d=="children"||d in P||
d=="value"&&"defaultValue"in P||d=="checked"&&"defaultChecked"in P||De(e,d,null,_,s);for(d in P)_=P[d],d=="children"?u=_:
d=="dangerouslySetInnerHTML"?f=_:d=="value"?h=_:d=="checked"?w=_:l&&typeof _!="function"||b[d]===_||De(e,d,_,b[d],s);f?(l||
m&&(f.__html==m.__html||f.__html==e.innerHTML)||(e.innerHTML=f.__html),t.__k=[]):(m&&(e.textContent=""),(E=="foreignObje\
ct"||s=="http://www.w3.org/1998/Math/MathML"&&yn.test(E))&&(s="http://www.w3.org/1999/xhtml"),Jt(p,u,t,o,r,s,i,a,i?i[0]:
o.__k&&fe(o,0),l,c),i&&i.some(de)),l&&E!="textarea"||(d="value",E=="progress"&&h==null?e.removeAttribute(d):h==null||h===
e[d]&&(E!="progress"||h)||De(e,d,h,b[d],s),d="checked",w!=null&&w!=e[d]&&De(e,d,w,b[d],s))}else b===P||l&&e.data==P||(e.
data=P);return e}function gt(e,t,o,r){try{typeof e=="function"?t?t.__x=e(t)||1:r&&(r=r.__c||r.__e)&&(t=r.__x)&&(r.__x=null,
typeof t=="function"?t():e(null)):e.current=t}catch(s){x.__e(s,o)}}function vt(e,t,o){var r,s,i,a;if(x.unmount&&x.unmount(
e),!(r=e.ref)||r.current&&r.current!=e.__e||gt(r,null,t,e),r=e.__c){if(r.componentWillUnmount)try{r.componentWillUnmount()}catch(l){
x.__e(l,t)}r.__P=r.__n=null}if(r=e.__k)for(a=0;a<r.length;a++)r[a]&&vt(r[a],t,typeof e.type!="function"||o&&!e.props.__P);
o||((r=e.__c)&&(r=r.__z)&&(s=Be(r,i=[]))&&(r==e.__e&&i.some(de),de(s),de(r)),de(e.__e)),e.__e=e.__c=e.__=null}function wn(e,t,o){
return this.constructor(e,o)}function to(e,t){var o,r,s,i;x.__&&x.__(e,t),t.nodeType==9&&(t=t.documentElement),r=(o=e&&32&
e.__u)?null:t.__k,t.__k=Re(S,{children:[e]}),s=[],i=[],yt(t,t.__k,r||Ue,Ue,t.namespaceURI,r?null:t.firstChild?_t.call(t.
childNodes):null,s,r?r.__e:t.firstChild,o,i),eo(s,t.__k,i),t.__k.props.children=null}function oo(e){function t(o){var r,s;return this.getChildContext||(r=new Set,(s={})[t.__c]=this,this.getChildContext=function(){
return s},this.shouldComponentUpdate=function(i){this.props.value!=i.value&&r.forEach(function(a){a.__g|=4,mt(a)})},this.
sub=function(i){r.add(i);var a=i.componentWillUnmount;i.componentWillUnmount=function(){r.delete(i),a&&a.call(i)}}),o.children}
return t.__c="__cC"+jt++,t.__=e,t.Provider=(t.Consumer=function(o,r){return o.children(r)}).contextType=t,t}x={__e:function(e,t,o,r){for(var s,i,a;t=t.__;)if((s=t.__c)&&(t=s.__v)&&!(1&s.__g)){s.__g|=4;try{if((a=(i=s.constructor)&&
i.getDerivedStateFromError)&&s.setState(i.getDerivedStateFromError(e)),s.componentDidCatch&&(s.componentDidCatch(e,r||{}),
a=1),a&&8&s.__g)return void(s.__g|=2)}catch(l){e=l}}throw He=0,e}},qt=0,_n=function(e){return e!=null&&e.constructor===Ve},
We.prototype.setState=function(e,t){var o=this.__s;o&&o!=this.state||(o=this.__s=pe({},this.state)),typeof e=="function"&&
(e=e(pe({},o),this.props)),e&&(pe(o,e),this.__v&&(t&&this.__k.push(t),mt(this)))},We.prototype.forceUpdate=function(e){this.
__v&&(this.__g|=4,e&&this.__h.push(e),mt(this))},We.prototype.render=S,ee=[],He=0,Gt=function(e,t){return e.__v.__b-t.__v.
__b},Ie=Symbol(),zt=/(PointerCapture)$|Capture$/i,ht=0,ft={},jt=0;var co,V,no,bt=Object.is,qe=0,po=[],Ge=[],R=x,ro=R.__r,so=R.diffed,io=R.__c,ao=R.unmount;function me(e){var t=co++;R.__h&&
R.__h(V,t,qe||e),qe=0;var o=V.__H||(V.__H={__:[],__h:[]});return o.__[t]||(o.__[t]={})}function v(e){return qe=1,xn(_o,e)}
function xn(e,t,o){var r,s=me(2);return s.t=e,s.__c||(s.__=[o?o(t):_o(void 0,t),function(i){var a=(s.__N||s.__)[0],l=s.t(
a,i);bt(a,l)||(s.__N=[l,s.__[1]],s.__c.setState({}))}],s.__c=V,V.__f||(V.__f=!0,V.shouldComponentUpdate=(r=V.shouldComponentUpdate,
function(i,a,l){var c=this.__H;if(!c)return!0;var p=!1,d=this.props!=i;if(c.__.some(function(m){m.__N&&(p=!0,bt(m.__[0],
m.__N[0])||(d=!0))}),r){var f=r.call(this,i,a,l);return p?f||d:f}return!p||d}))),s.__}function $(e,t){var o=me(3);!R.__s&&
wt(o.__H,t)&&(o.__P=!0,o.__=e,o.u=t,V.__H.__h.push(o))}function te(e,t){var o=me(4);!R.__s&&wt(o.__H,t)&&(o.__P=!1,o.__=
e,o.u=t,V.__h.push(o))}function W(e){return qe=5,Oe(function(){return{current:e}},[])}function Oe(e,t){var o=me(7);return wt(o.__H,t)&&(o.__=e(),o.__H=t),o.__}function fo(e){var t=V.context[e.__c],o=me(9);return o.c=e,t?(o.__==null&&(o.__=!0,t.sub(V)),t.props.value):e.__}function mo(e){var t=me(10),o=v();return t.__=e,V.componentDidCatch||(V.componentDidCatch=function(r,s){t.__&&t.__(r,s),
o[1](r)}),[o[0],function(){return o[1]()}]}function ze(){for(var e=me(11),t=V.__v;!e.__;){var o=t.__c||t,r=o.__m||!t.__&&
(o.__m=["P0",0]);r&&(e.__=r[0]+"-"+r[1]++),t=t.__}return e.__}function ho(e){for(var t,o=[],r=function(){try{Ae(t)}catch(s){
e?R.__e(s,{__:(t=t.__P)&&t.__v}):(t.__c=function(){throw s},o.push(t))}};t=Ge.shift();)r();Ge=o}function kn(){var e;do for(ho(
1);e=po.shift();){var t=e.__H;if(e.__P&&t)try{t.__h.some(Ae),t.__h.some(St),t.__h=[]}catch(o){t.__h=[],R.__e(o,e.__v)}}while(Ge.
length)}R.__k=ho,R.__r=function(e){ro&&ro(e);var t=e.__c,o=t.__H;o&&(V==t?t.__h=[]:(o.__h.some(Ae),o.__h.some(St)),o.__h=
[],o.__.some(function(r){r.__N&&(r.__=r.__N),r.u=r.__N=void 0})),V=t,co=0},R.diffed=function(e){so&&so(e);var t=e.__c;t&&
t.__H&&(t.__H.__h.length&&uo(po.push(t)),t.__H.__.some(function(o){o.u&&(o.__H=o.u)})),V=null},R.__c=function(e,t){t.some(
function(o){try{o.__h.some(Ae),o.__h=o.__h.filter(function(r){return!r.__||St(r)})}catch(r){o.__h=[function(){throw r}]}}),
io&&io(e,t)},R.unmount=function(e){ao&&ao(e);var t,o,r=e.__c;r&&r.__H&&(r.__H.__.some(function(s){try{if(s.__P&&s.__c){if(o===
void 0){for(o=e.__;o&&(!o.__c||!o.__c.__P);)o=o.__;o=o&&o.__c}s.__P=o,uo(Ge.push(s))}else Ae(s)}catch(i){t=i}}),r.__H=void 0,
t&&R.__e(t,r.__v))};var lo=typeof requestAnimationFrame=="function";function En(e){var t=function(){clearTimeout(o),lo&&
cancelAnimationFrame(r),setTimeout(e)},o=setTimeout(t,35),r=lo&&requestAnimationFrame(t)}function uo(e){e!=1&&no==R.requestAnimationFrame||
((no=R.requestAnimationFrame)||En)(kn)}function Ae(e){var t=e.__c;typeof t=="function"&&(e.__c=void 0,t())}function St(e){
e.__c=e.__()}function wt(e,t){return!e||e.length!=t.length||t.some(function(o,r){return!bt(o,e[r])})}function _o(e,t){return typeof t==
"function"?t(e):t}var Nn="Baranov does not answer. If its window was closed, open it again. Your study is saved.",oe=class extends Error{constructor(o,r){
super(r);this.status=o}status};function M(e){return e instanceof Error?e.message:String(e)}function he(e,t={}){return`/a\
pi/${e}?${new URLSearchParams(t)}`}function B(e,t,o){return xt(he(e,t),{signal:o})}function _e(e,t={},o){let r=JSON.stringify(
t),s=!o&&r.length<2e4;return xt(he(e),{method:"POST",body:r,keepalive:s,signal:o})}function yo(e){return xt(he("upload",
{name:e.name}),{method:"POST",body:e})}async function xt(e,t){let o=await fetch(e,t).catch(()=>{throw new oe(0,Nn)});if(!o.
ok)throw new oe(o.status,await o.text());return o.json()}var L=class{constructor(t){this.value=t}value;listeners=new Set;set(t){this.value=t;for(let o of this.listeners)o(t)}listen(t){
return this.listeners.add(t),()=>this.listeners.delete(t)}};function O(e){let[,t]=v(e.value);return te(()=>(t(e.value),e.
listen(t)),[e]),e.value}var kt=oo(null);function y(){let e=fo(kt);if(!e)throw new Error("The study has not been loaded.");
return e}var C=new L(null);function ne(...e){C.set({isFailure:!1,lines:e})}function Y(e,t){C.set({isFailure:!0,lines:[M(e)],action:t})}var Se=new L(Et());function T(e,t=""){return t===""?`#${e}`:`#${e}/${encodeURIComponent(t)}`}function K(e,t=""){history.
pushState(null,"",T(e,t)),Se.set(Et())}function go(){history.replaceState(null,"",`/${location.hash}`),addEventListener(
"hashchange",()=>{C.value?.action||C.set(null),Se.set(Et())})}function Et(){let[e="",t=""]=location.hash.slice(1).split(
"/");try{return{screen:e,item:decodeURIComponent(t)}}catch{return{screen:e,item:""}}}function ye(e){return typeof e=="object"&&!Array.isArray(e)}function q(e){return ye(e)?Object.keys(e):[]}function G(e,t){
let[o,...r]=t;return o===void 0?e:ye(e)&&Object.hasOwn(e,o)?G(e[o],r):void 0}function we(e,t,o){let[r,...s]=t;if(r===void 0)
return o;let i=we(G(e,[r]),s,o),a=ye(e)?e:{};return i!==void 0?{...a,[r]:i}:Object.fromEntries(Object.entries(a).filter(
([l])=>l!==r))}function U(e,t){return e!==null&&t.every((o,r)=>e[r]===o)}function ge(e,t){return e?.length===t.length&&U(
e,t)}function F(e){return Array.isArray(e)?e.map(F).join(", "):ye(e)?Object.entries(e).map(([t,o])=>`${t}: ${F(o)}`).join(
"; "):String(e??"")}function je(e,t){let o=t.map(s=>s.toLowerCase()),r=e;for(let s=2;o.includes(r.toLowerCase());s++)r=`${e}\
_${s}`;return r}var Tn=409,Pn=1e3,N=new L(null),Qe=new L(!1),ve=new L(null),Ye=Promise.resolve(null),Nt=0,xe=0;function Me(...e){let t=A(
"edit",{changes:e});return N.value?.settings&&N.set({...N.value,settings:e.reduce(Vn,N.value.settings)}),t}async function A(e,t={}){
let o=xe>0?Ye:Promise.resolve(N.value);Nt++,xe++,Qe.set(!0),Ye=o.then(i=>Cn(e,t,i));let[r,s]=[await o,await Ye];return--xe===
0&&(s!==r?N.set(s):await So({always:!0}),Qe.set(xe>0)),s!==r}async function vo(){await Ye}function bo(){return Math.max(
0,xe-1)}async function Tt(){xe===0&&await So({always:!1}),setTimeout(Tt,Pn)}async function Cn(e,t,o){try{let r=await _e(
e,{version:o?.version,...t});return r.remarks.length>0?ne(...r.remarks):C.value?.isFailure&&!C.value.action&&C.set(null),
r}catch(r){let s=e==="edit"&&r instanceof oe&&[0,Tn].includes(r.status);return Y(r,s?{label:"Make my change again",perform:()=>{
A(e,t)}}:void 0),o}}async function So({always:e}){let t=Nt;try{if(e||await Rn()){let o=await B("state");Nt===t&&N.set(o)}
ve.set(null)}catch(o){ve.set(M(o))}}async function Rn(){let{stamp:e,files:t}=await B("stamp");return e!==N.value?.stamp||
t.join("/")!==N.value.files.join("/")}function Vn(e,t){return"value"in t?we(e,t.path,t.value??void 0):e}var An=Symbol.for("pv"),On=0;function n(e,t,o,r,s,i){t||(t={});var a,l,c=t;if("ref"in c&&typeof e!="function")for(l in c={},t)l=="ref"?a=t[l]:c[l]=t[l];
var p={type:e,props:c,key:o,ref:a,__k:null,__:null,__b:0,__e:null,__c:null,constructor:An,__v:--On,__i:-1,__u:0};return(s||
i)&&(p.__source=s,p.__self=i),x.vnode&&x.vnode(p),p}function wo(){let e=O(ve),t=O(C);return n("aside",{class:"notices","aria-label":"Notices","aria-live":"polite",children:[
e&&n("p",{class:"notice failure",children:e}),t&&!e&&n(Mn,{...t})]})}function Mn({isFailure:e,lines:t,action:o}){let r=()=>C.
set(null),s=()=>{r(),o?.perform()};return n("div",{class:e?"notice failure":"notice",children:[n("div",{children:t.map(i=>n(
"p",{children:i},i))}),o&&n("button",{type:"button",onClick:s,children:o.label}),n("button",{type:"button",onClick:r,children:"\
Dismiss"})]})}function re(e){let t=e.replaceAll("_"," ");return/^[a-z]{3}/.test(t)?t.charAt(0).toUpperCase()+t.slice(1):t}function D(e,t){
return`${e.toLocaleString("en")} ${t}${e===1?"":"s"}`}function k(...e){return e.filter(Boolean).join(" ")}var Pt=4;function ke(e,{kind:t,name:o}){return e.errors.filter(r=>{let s=r.table===null?void 0:e.tables[r.table];return U(
s?.path??r.path,[t,o])})}function Ct(e,t){if(t.table!==null)return T("data",t.table);let o=e.analyses.find(({kind:r,name:s})=>U(
t.path,[r,s]));return o?T("analysis",o.name):T("text")}function z({errors:e}){let{study:t}=y();return e.length===0?null:
n("div",{class:"warnings errors",children:[e.slice(0,Pt).map(o=>n("p",{children:[n("a",{href:Ct(t,o),children:o.where}),
": ",o.text]},o.where+o.text)),e.length>Pt&&n("p",{children:["And ",D(e.length-Pt,"more error"),"."]})]})}var Ln=120,Ee=new L(null),Ne=new L(null);async function Te(){await vo(),C.set(null),Se.value.screen!=="results"&&K("resu\
lts");let e=await Eo(_e("run"));e?.state==="Failed"&&Y(e.failure),e?.state==="Cancelled"&&ne("The run was cancelled.")}function xo(){
_e("cancel").catch(Y)}async function ko(){await Eo(B("run"))}async function Eo(e){try{let t=await e;for(;t.state==="Runn\
ing";)Ee.set(t),await new Promise(o=>setTimeout(o,Ln)),t=await B("run");return t.run!==null&&t.run!==Ne.value?.run&&Ne.set(
await B("results")),t}catch(t){return Y(t),null}finally{Ee.set(null)}}function No({shown:e}){let{study:t}=y(),o=O(Ne)?.analyses??[],r=["analysis","explore","results"].includes(e.screen)?e.item:
"",s=t.tables.map((l,c)=>({screen:"data",item:String(c),label:l.file,detail:t.analyses.length>1?t.analyses.find(({name:p})=>p===
l.path[1])?.title:void 0,errors:t.errors.filter(p=>p.table===c).length})),i=t.analyses.map(l=>({screen:"analysis",item:l.
name,label:l.title,errors:ke(t,l).length})),a=o.map(({name:l,title:c})=>({screen:"results",item:l,label:c}));return n("n\
av",{class:"sidebar","aria-label":"Steps",children:[n("p",{class:"brand",children:[n("img",{src:"/icon.svg",alt:"",width:"\
26",height:"26"})," Baranov"]}),n("ol",{children:[n(Le,{href:T("data"),shown:e,entries:[...s,{screen:"start",label:"Add \
files\u2026"}],children:"Data"}),n(Le,{href:T("analysis",r),shown:e,entries:[...i,{screen:"add",label:"Add an analysis\u2026"},
{screen:"shared",label:"Whole study"}],children:"Analyses"}),n(Le,{href:T("results"),shown:e,entries:a.length>1?a:[],screen:"\
results",children:"Results"}),n(Le,{href:T("explore",r),shown:e,entries:i.map(l=>({...l,screen:"explore"})),children:"Ex\
plore"}),n(Le,{href:T("text"),shown:e,entries:[],screen:"text",children:"Study file"})]})]})}function Le({href:e,shown:t,
entries:o,screen:r,children:s}){let i=r===t.screen||o.some(a=>a.screen===t.screen);return n("li",{children:[n("a",{class:"\
step",href:e,"aria-current":i?"step":void 0,children:s}),i&&o.length>0&&n("ul",{children:o.map(a=>n(Fn,{entry:a,shown:t},
T(a.screen,a.item)))})]})}function Fn({entry:e,shown:t}){let{screen:o,item:r="",label:s,detail:i,errors:a=0}=e,l=o===t.screen&&
r===t.item;return n("li",{children:n("a",{href:T(o,r),"aria-current":l?"page":void 0,children:[s,i&&n("small",{children:i}),
a>0&&n("small",{class:"error",children:D(a,"error")})]})})}function To(){let{catalogue:e,study:t}=y(),o=t.analyses.map(({name:s})=>s);async function r(s){let i=je(s.name,o);await Me(
{path:[s.name,i],value:{}})&&K("analysis",i)}return n(S,{children:[n("h1",{children:"Add an analysis"}),n("p",{class:"le\
ad",children:"Choose a method. Its form then asks for the data and the assumptions."}),n("div",{class:"cards",children:e.
kinds.map(s=>n("button",{type:"button",onClick:()=>r(s),children:[s.title,n("small",{children:s.name})]},s.name))})]})}var Q=class e{constructor(t,o,r,s,i=!1){this.path=t;this.value=o;this.write=r;this.holder=s;this.staysEmpty=i}path;value;write;holder;staysEmpty;static saved(t,o){
return new e(o,G(t.settings??{},o),Po)}get canRename(){return this.write===Po&&this.value!==void 0}at(t){return new e([...this.
path,t],G(this.value,[t]),this.write,this.staysEmpty?void 0:this)}item(t){let o=Array.isArray(this.value)?this.value:[],
r=[...this.path,String(t)];return new e(r,o[t],(s,i)=>{let a=we(o[t],s.slice(r.length),i),l=o.toSpliced(t,1,...a===void 0?
[]:[a]);this.set(l.length>0?l:void 0)})}keptWhenEmpty(){return new e(this.path,this.value,this.write,this.holder,!0)}showing(t){
return new e(this.path,t,this.write,this.holder,this.staysEmpty)}writtenWhole(t){return new e(this.path,t,(o,r)=>this.set(
we(t,o.slice(this.path.length),r)))}set(t){t===void 0&&this.value===void 0||(t===void 0&&this.holder&&q(this.holder.value).
length===1?this.holder.set(void 0):this.write(this.path,t))}rename(t){return Me({path:this.path,rename:t})}};function Po(e,t){
Me({path:e,value:t??null})}function J(e){return e.type==="either"?e.options.flatMap(J):[e]}function se(e,t){switch(e.type){case"number":return typeof t==
"number";case"text":return typeof t=="string";case"flag":return typeof t=="boolean";case"list":return Array.isArray(t);case"\
map":return ye(t);case"table":return ye(t)&&(e.knownBy===null||e.knownBy in t);case"either":return e.options.some(o=>se(
o,t))}}function Rt(e){return e.type==="table"||e.type==="map"||e.type==="list"&&Rt(e.item)}function Pe(e){return e.type===
"table"?e.keys.find(t=>t.isRequired&&t.shape.use==="File"):void 0}function Co(e){return J(e)[0]?.use==="File"}function Je(e,t){
let[o,...r]=t;return o===void 0?J(e):J(e).flatMap(s=>{if(s.type==="map")return Je(s.entry,r);let i=s.type==="table"?s.keys.
find(a=>a.name===o):void 0;return i?Je(i.shape,r):[]})}function Ro(e){switch(e.type){case"number":return"Number";case"fl\
ag":return"Yes or no";case"text":return e.use==="File"?"File":e.choices.length>0?"Choice":"Text";case"list":return"List";case"\
map":return e.hasWholeKeys?"By year or age":"By name";default:return Pe(e)?"File, in detail":e.type==="table"&&e.knownBy?
`With \u201C${e.knownBy}\u201D`:"In detail"}}function Ze({declared:e,slot:t}){let{name:o,help:r,shape:s,isRequired:i}=e,[a,l]=v(i),c=re(o),p=t.value!==void 0,d=J(s).
slice(0,1).some(Rt)&&!i;function f(){t.set(void 0),l(!1)}return n(Vt,{slot:t,label:c,help:r,isRequired:i&&!p,children:[d&&
n("button",{type:"button","aria-label":`${p||a?"Clear":"Set"} ${c}`,onClick:p||a?f:()=>l(!0),children:p||a?"Clear":"Set\u2026"}),
(!d||p||a)&&n(ie,{shape:s,slot:t,label:c,help:`${r} ${s.expects}`})]})}function Vt({slot:e,label:t,help:o,isRequired:r,children:s}){
let i=ze();return n("fieldset",{class:k("field",e.value!==void 0&&"is-set"),"aria-label":t,"aria-describedby":i,children:[
n("span",{class:"name",children:[t," ",r&&n("small",{children:"needed"})]}),s,n("span",{class:"help",id:i,children:o.replaceAll(
"`","")}),n(At,{slot:e})]})}function At({slot:e}){let t=y().study.errors.filter(o=>ge(o.path,e.path));return n(S,{children:t.
map(o=>n("span",{class:"wide error",children:o.text},o.text))})}function Vo({study:e},t,o,r){if(t.use==="File")return e.files;let i=[...r.matchAll(/\[(\w+)\]/g)].map(([,c=""])=>c).flatMap(
c=>q(G(e.settings??{},[c]))),a=/\btable file\b/.test(r)?e.files:[],l=/column|heading/i.test(r)||o.path.includes("columns");
return[...i,...a,...l?Ot(e,o):[]]}function Ot(e,t){let o=e.tables.filter(r=>U(r.path,t.path.slice(0,2)));return[...new Set(
o.flatMap(r=>r.columns.map(s=>s.heading)))].filter(Boolean)}function j({label:e,text:t,onEnter:o,placeholder:r,suggestions:s=[],isRequired:i,isShort:a}){let l=ze(),c=W(null),[p,d]=v(
null),[f,m]=v(null);function u(g,b){c.current={typed:g,over:c.current?.over??t},d(g),b&&s.includes(g)&&h()}function _(){
c.current=null,d(null),m(null)}function h(){if(!c.current)return;let g=c.current.typed.trim(),b=g!==t&&(g!==""||!i);try{
b&&c.current.over!==t?w(g):b&&o(g),_()}catch(P){m(M(P))}}function w(g){let b=`${e} was changed elsewhere while you typed\
, so \u201C${g}\u201D was not saved.`;Y(b,{label:"Use what I typed",perform:()=>o(g)})}return n("span",{class:k("box",a&&
"short"),children:[n("input",{type:"text",class:k(p!==null&&"typing"),"aria-label":e,"aria-invalid":f!==null,autocomplete:"\
off",spellcheck:!1,list:s.length>0?l:void 0,placeholder:r,value:p??t,onInput:g=>u(g.currentTarget.value,[void 0,"insertR\
eplacementText"].includes(g.inputType)),onBlur:h,onKeyDown:g=>{g.key==="Enter"&&h(),g.key==="Escape"&&_()}}),n("datalist",
{id:l,children:s.map(g=>n("option",{value:g},g))}),f&&n("span",{class:"error",role:"alert",children:f})]})}function Ao(e){let{shape:t,slot:o,label:r,help:s}=e,{study:i}=y(),a=q(o.value),[l,c]=v([]),[p,d]=v(null),f=[...new Set([
...a,...l])],m=h=>c(l.filter(w=>w!==h));for(let h of l)a.includes(h)&&m(h);function u(h){if(f.includes(h))throw new Error(
`\u201C${h}\u201D is already here.`);t.entry.type==="table"?o.at(h).set({}):c([...l,h]),d(h)}function _(h){m(h),o.at(h).
set(void 0)}return n("div",{class:"wide nested",children:[f.map(h=>be($n,{...e,key:h,name:h,startsOpen:h===p||f.length===
1,onRemove:_})),n("div",{class:"entry",children:n(j,{label:`Add to ${r}`,text:"",placeholder:t.hasWholeKeys?"Add a year \
or age\u2026":"Add a name\u2026",suggestions:/heading/.test(s)?Ot(i,o):[],onEnter:u})})]})}function $n({shape:e,slot:t,label:o,
help:r,name:s,startsOpen:i,onRemove:a}){let l=e.entry.type==="table",c=l?t.at(s).keptWhenEmpty():t.at(s),p=y().study.errors.
some(m=>U(m.path,c.path)),[d,f]=v(i||p);return n("div",{class:"entry",children:[n(Mt,{slot:c,name:s}),l&&n("button",{type:"\
button",class:"disclosure summary","aria-expanded":d,onClick:()=>f(!d),children:F(c.value)||"Nothing set"}),n("button",{
type:"button",class:"quiet","aria-label":`Remove ${s}`,onClick:()=>a(s),children:"Remove"}),(d||!l)&&n(ie,{shape:e.entry,
slot:c,label:`${o}, ${s}`,help:r}),n(At,{slot:c})]})}function Mt({slot:e,name:t}){return e.canRename?n(j,{label:`Name of\
 ${t}`,text:t,isRequired:!0,onEnter:o=>{e.rename(o)}}):n("span",{class:"box fixed-name",children:t})}function et(e,t){let r=e.analyses.find(({kind:s,name:i})=>s===t.path[0]&&i===t.path[1])?.years??e.analyses.flatMap(s=>s.
years);return[...new Set(r)].sort((s,i)=>s-i)}function tt(e){return Array.isArray(e)?e.filter(t=>typeof t=="number"):[]}
function Xe(e,t){return e<0?t.at(e):e}function ot(e,t){let o=e.map(s=>Xe(s,t)),r=[];for(let s of t){let i=r.at(-1);i&&!o.
includes(s)?i.last=s:r.push({first:s,last:s})}return r}function Oo(e,t,o){let r=e.filter(s=>Xe(s,o)!==t);return r.length<
e.length?r:[...e,t].sort((s,i)=>(Xe(s,o)??s)-(Xe(i,o)??i))}function nt({first:e,last:t}){return e===t?String(e):`${e}\u2013${t}`}function Mo({slot:e,inherited:t}){let{study:o}=y(),r=et(o,e),s=e.value??t,i=typeof s=="string"?G(o.settings??{},["period\
s",s]):void 0,a=Dn(i??s,r),l=k("sketch",e.value===void 0&&"inherited");if(!a||r.length<2)return n("span",{class:l,children:F(
s)||"default"});let c=ot(a,r);return n("span",{class:l,title:c.map(nt).join(", "),children:[n("span",{class:"bars","aria\
-hidden":"true",children:c.map(({first:p,last:d})=>n("span",{style:{flexGrow:d-p+1}},p))}),typeof s=="string"?s:D(c.length,
"period")]})}function Dn(e,t){return e==="year"?t:e==="constant"?[]:Array.isArray(e)?tt(e):null}function Lo({shape:e,slot:t,label:o}){let{study:r}=y(),[s,i]=v(null),a=e.entry,l=q(t.value),c=Q.saved(r,t.path.slice(0,2)),
p=u=>typeof u=="string"||Array.isArray(u),d=a.keys.filter(u=>l.some(_=>t.at(_).at(u.name).value!==void 0)||p(c.at(u.name).
value)),f=(d.length>0?d:a.keys.slice(0,2)).map(u=>u.name);function m(u,_){let h=je(u,l);t.at(h).set(_),i(h)}return n("di\
v",{class:"wide model-set",children:[l.length>0&&n("table",{"aria-label":o,children:[n("thead",{children:n("tr",{children:[
n("th",{scope:"col",children:"Model"}),f.map(u=>n("th",{scope:"col",children:re(u)},u)),n("td",{})]})}),l.map(u=>n(In,{name:u,
shape:a,slot:t.at(u).keptWhenEmpty(),analysis:c,quantities:f,isOpen:u===s,onToggle:()=>i(u===s?null:u),onCopy:_=>m(u,_)},
u))]}),n("button",{type:"button",onClick:()=>m(`m${l.length+1}`,{}),children:"Add a model"})]})}function In({name:e,shape:t,
slot:o,analysis:r,quantities:s,isOpen:i,onToggle:a,onCopy:l}){let c=y().study.errors.some(p=>U(p.path,o.path));return n(
"tbody",{class:k(i&&"open",c&&"has-error"),children:[n("tr",{children:[n("td",{children:n(Mt,{slot:o,name:e})}),s.map(p=>n(
"td",{children:n(Mo,{slot:o.at(p),inherited:r.at(p).value})},p)),n("td",{class:"actions",children:[n("button",{type:"but\
ton",class:"disclosure","aria-label":`Edit ${e}`,"aria-expanded":i,onClick:a,children:"Edit"}),n("button",{type:"button",
class:"quiet","aria-label":`Copy ${e}`,onClick:()=>l(o.value??{}),children:"Copy"}),n("button",{type:"button",class:"qui\
et","aria-label":`Remove ${e}`,onClick:()=>o.set(void 0),children:"Remove"})]})]}),i&&n("tr",{children:n("td",{colSpan:s.
length+2,children:n(ae,{shape:t,slot:o,leading:s})})})]})}function I({label:e,value:t,choices:o,onChoose:r}){let s=o.map(i=>typeof i=="string"?{value:i,label:i}:i);return s.some(
i=>i.value===t)||s.push({value:t,label:t}),n("select",{"aria-label":e,value:t,onChange:i=>r(i.currentTarget.value),children:s.
map(i=>n("option",{value:i.value,children:i.label},i.value))})}var Wn=/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;function Fe(e){let t=e.replace("\u2212","-");if(Wn.test(t)&&Number.isFinite(
Number(t)))return Number(t);throw new Error(`\u201C${e}\u201D is not a number. Write it as in 0.15 or 1200, with no comma or \
unit.`)}function Fo(e){if(/\d,\d/.test(e))throw new Error("Put a space after each comma, and write decimals with a point\
.");return e.split(/[\s,;]+/).filter(Boolean).map(Fe)}var $o={value:"",label:"Not set"};function Do({slot:e,label:t}){let o=r=>e.set(r===""?void 0:Fe(r));return n(j,{label:t,
text:F(e.value),isShort:!0,onEnter:o})}function rt({slot:e,label:t}){let o=r=>e.set(r===""?void 0:Fo(r));return n(j,{label:t,
text:F(e.value),placeholder:"Numbers, with commas",onEnter:o})}function Io({slot:e,label:t}){let o=[$o,{value:"true",label:"\
Yes"},{value:"false",label:"No"}],r=s=>e.set(s===""?void 0:s==="true");return n(I,{label:t,value:F(e.value),choices:o,onChoose:r})}
function Wo({shape:e,slot:t,label:o,help:r}){let s=y(),i=F(t.value),a=l=>t.set(l===""?void 0:l);return e.choices.length>
0?n(I,{label:o,value:i,choices:[$o,...e.choices],onChoose:a}):n(j,{label:o,text:i,suggestions:Vo(s,e,t,r),onEnter:a})}function Bo(e){let{slot:t,label:o}=e,r=et(y().study,t),s=tt(t.value),i=a=>t.set(Oo(s,a,r));return n(S,{children:[n(rt,{...e,
label:`${o}: years in which a period starts`}),r.length>1&&n(Bn,{label:o,years:r,starts:s,onToggle:i})]})}function Bn({label:e,
years:t,starts:o,onToggle:r}){let[s,i]=v(1),a=ot(o,t);function l(c){let d={ArrowLeft:s-1,ArrowRight:s+1,Home:1,End:t.length-
1}[c.key];d!==void 0&&(c.preventDefault(),c.currentTarget.querySelectorAll("button")[d]?.focus())}return n("div",{class:"\
wide",children:[n("div",{class:"timeline",role:"toolbar","aria-label":`Periods of ${e}`,onKeyDown:l,children:t.map((c,p)=>{
let d=a.findLastIndex(({first:m})=>m<=c),f=p>0&&a[d]?.first===c;return n("button",{type:"button",class:k(d%2===1&&"other"),
"aria-label":`A period starts in ${c}`,"aria-pressed":f,disabled:p===0,tabIndex:p===Math.min(s,t.length-1)?0:-1,onFocus:()=>i(
p),onClick:()=>r(c),children:n("span",{children:c})},c)})}),n("p",{class:"note",children:[a.map(nt).join(", "),". Click \
a year to start a period there, or to join it to the last."]})]})}function Ho(e){let{shape:t,slot:o,label:r}=e,s=J(t),i=s.findIndex(d=>se(d,o.value)),[a,l]=Ft(o,i<0?void 0:i,0),c=s[a]??t;
function p(d){let f=Hn(o.value,c,s[d]??t);f!==void 0&&o.set(f),l(d)}return n(S,{children:[n("span",{class:"form-menu",children:n(
I,{label:`Form of ${r}`,value:String(a),choices:s.map((d,f)=>({value:String(f),label:Ro(d)})),onChoose:d=>p(Number(d))})}),
be(Lt,{...e,key:a,shape:c})]})}function Lt(e){let{shape:t,slot:o,isBlank:r}=e,s=o.value!==void 0&&(r||!se(t,o.value));return n(
S,{children:[n(ie,{...e,slot:s?o.showing(void 0):o}),s&&n("span",{class:"wide note",children:["Until you fill this in, i\
t is still ",F(o.value),"."]})]})}function Ft(e,t,o){let r=JSON.stringify(e.value),[s,i]=v(null),a=s!==null&&s.over===r;
return s&&!a&&i(null),[a?s.form:t??o,l=>i({form:l,over:r})]}function Hn(e,t,o){if(e===void 0||!se(t,e))return;if(o.type===
"list"&&se(o.item,e))return[e];let[r,s]=[Pe(t),Pe(o)];return s&&t.use==="File"?{[s.name]:e}:r&&o.use==="File"?G(e,[r.name]):
void 0}var st={label:"Default"},it=[st,{label:"Known",type:"number"},{label:"Estimated once",value:"constant"},{label:"Estimate\
d by year",value:"year"},{label:"Estimated by period",type:"list"},{label:"Estimated by age",value:"age"},{label:"Name o\
r formula",type:"text"},{label:"In detail",type:"table"}];function Uo(e){let{shape:t,slot:o,label:r,help:s}=e,i=J(t),a=Un(
o.value),[l,c]=Ft(o,a,st),p=i.find(({type:f})=>f===l.type);function d(f){let m=it.find(u=>u.label===f)??st;m.type===void 0&&
o.set(m.value),c(m)}return n(S,{children:[n("span",{class:"form-menu",children:n(I,{label:`Form of ${r}`,value:l.label,choices:it.
map(f=>f.label),onChoose:d})}),p&&be(Lt,{...e,key:l.label,shape:p,isBlank:l!==a,help:`${s} [periods] [ages]`})]})}function Un(e){
if(e===void 0)return st;let t={number:"number",string:"text",object:"table"},o=Array.isArray(e)?"list":t[typeof e];return it.
find(r=>r.value===e)??it.find(r=>r.type===o)}function Ko({shape:e,slot:t,label:o,help:r}){let s=Array.isArray(t.value)?t.value.length:0,i=Array.from({length:s+1},(a,l)=>l);
return n("div",{class:"wide nested",children:i.map(a=>n("div",{class:"entry",children:[n("span",{class:"kind",children:a<
s?a+1:"New"}),n(ie,{shape:e.item,slot:t.item(a),label:`${o}, item ${a+1}`,help:r}),a<s&&n("button",{type:"button",class:"\
quiet",onClick:()=>t.item(a).set(void 0),children:"Remove"})]},a))})}function ie(e){let{shape:t,slot:o}=e,r=se(t.type==="table"?{...t,knownBy:null}:t,o.value);if(o.value!==void 0&&!r)return n(
$t,{slot:o});if(t.use==="ModelQuantity")return n(Uo,{...e});if(t.use==="Periods")return n(Bo,{...e});switch(t.type){case"\
number":return n(Do,{...e});case"flag":return n(Io,{...e});case"text":return n(Wo,{...e,shape:t});case"list":return t.item.
type==="number"?n(rt,{...e}):n(Ko,{...e,shape:t});case"either":return n(Ho,{...e});case"map":return t.entry.use==="Model"?
n(Lo,{...e,shape:t}):n(Ao,{...e,shape:t});case"table":return n("div",{class:"wide nested",children:n(ae,{shape:t,slot:o})})}}
function $t({slot:e}){return n("span",{children:[n("code",{children:F(e.value)})," ",n("button",{type:"button",onClick:()=>e.
set(void 0),children:"Remove"})]})}var qo=6;function ae({shape:e,slot:t,leading:o=[]}){let[r,s]=v(!1),[i,a]=v(""),l=q(t.value),c=W(new Set(Kn(e,t,o))).current;
if(!r)for(let u of l)c.add(u);let p=e.keys.filter(u=>!c.has(u.name)),d=l.filter(u=>!e.keys.some(_=>_.name===u)),f=({name:u,
help:_})=>`${u} ${u.replaceAll("_"," ")} ${_}`.toLowerCase().includes(i.trim().toLowerCase()),m=u=>n(Ze,{declared:u,slot:t.
at(u.name)},u.name);return n(S,{children:[d.map(u=>n(Vt,{slot:t.at(u),label:u,help:"Baranov has no such setting here.",children:n(
$t,{slot:t.at(u)})},u)),e.keys.filter(u=>c.has(u.name)).map(m),p.length>0&&n("div",{class:"more",children:[n("button",{type:"\
button",class:"disclosure","aria-expanded":r,onClick:()=>s(!r),children:D(p.length,"more setting")}),r&&p.length>qo&&n("\
input",{type:"search",class:"typing","aria-label":"Find a setting",placeholder:"Find a setting",value:i,onInput:u=>a(u.currentTarget.
value)})]}),r&&p.filter(f).map(m),r&&!p.some(f)&&n("p",{class:"note",children:"No other setting mentions that."})]})}function Kn(e,t,o){
let r=t.path.length===2,s=q(t.value).length===0,i=l=>Co(l.shape)||/no default|needed/i.test(l.help),a=l=>l.isRequired||l.
name===e.knownBy||o.includes(l.name)||s&&(e.keys.length<=qo||r&&i(l));return e.keys.filter(a).map(l=>l.name)}function Go({analysis:e}){let{catalogue:t,study:o}=y(),r=t.kinds.find(({name:l})=>l===e.kind),s=Q.saved(o,[e.kind,e.name]).
keptWhenEmpty();async function i(l){await s.rename(l)&&K("analysis",l)}function a(){s.set(void 0),ne(`${e.title} was rem\
oved. Undo brings it back.`)}return n(S,{children:[n("div",{class:"screen-head",children:[n("h1",{children:[e.title," ",
n("span",{class:"kind",children:r?.title})]}),n("span",{class:"kind",children:"Name"}),n(j,{label:"Name of the analysis",
text:e.name,isRequired:!0,onEnter:l=>{i(l)}}),n("button",{type:"button",onClick:a,children:"Remove"})]}),n(z,{errors:ke(
o,e)}),r&&n(ae,{shape:r.shape,slot:s})]})}function zo(){let{catalogue:e,study:t}=y();return n(S,{children:[n("h1",{children:"Whole study"}),n("p",{class:"lead",children:"\
Settings that every analysis shares."}),e.shared.keys.map(o=>n(Ze,{declared:o,slot:Q.saved(t,[o.name])},o.name))]})}function jo({table:e,position:t,column:o}){let{stamp:r}=y().study,{heading:s,role:i,unit:a,units:l}=o,c=[...new Set([...e.
roles,i])].filter(Boolean),p=d=>{A("column",{stamp:r,table:t,column:o.position,...d})};return n("th",{scope:"col",class:k(
i===""&&"unused"),children:[n("span",{class:"heading",children:s||"No heading"}),s!==""&&n(I,{label:`Role of ${s}`,value:i,
choices:[{value:"",label:"not used"},...c.map(d=>({value:d,label:d.replaceAll("_"," ")}))],onChoose:d=>p({role:d})}),l.length>
0&&n(I,{label:`Unit of ${s}`,value:a,choices:[...a===""?[{value:"",label:"no unit"}]:[],...l],onChoose:d=>p({unit:d})})]})}function Yo({table:e,index:t,row:o}){let r=o?.errors??[],s=a=>r.some(l=>l.column===a),i=e.leftOut.length>0;return n(S,{children:[
n("tr",{"aria-rowindex":t+2,class:k(o?.leftOut&&"left-out"),children:[n("td",{class:k("line",s(null)&&"bad"),children:o?.
line}),e.columns.map(({position:a,role:l})=>n("td",{class:k(s(a)&&"bad",l===""&&"unused"),children:o?.cells[a]},a)),i&&n(
"td",{class:"reason",children:o?.leftOut})]}),r.map(a=>n("tr",{class:"remedy",children:n("td",{colSpan:e.columns.length+
(i?2:1),children:n("span",{children:a.text})})},`${a.column} ${a.text}`))]})}var Qo=26,qn=8e6;function Jo({table:e,position:t,rows:o}){let r=W(null),[s,i]=v({whole:0,forRows:0}),[a,l]=v(0),c=y().study.
errors.some(h=>h.table===t);te(()=>{let h=r.current,w=h?.querySelector("thead");if(!h||!w)return;let g=()=>i({whole:h.clientHeight,
forRows:h.clientHeight-w.offsetHeight}),b=new ResizeObserver(g);return b.observe(h),b.observe(w),()=>b.disconnect()},[]);
let p=o.total??0,d=Math.max(1,Math.floor(s.forRows/Qo)),f=Math.max(0,p-(c?1:d)),m=Math.min(f*Qo,qn),u=m>0?Math.round(Math.
min(1,a/m)*f):0,_=Array.from({length:Math.min(d+1,p-u)},(h,w)=>u+w);return $(()=>o.bringIntoView(u,d+1),[o,u,d]),n("sect\
ion",{ref:r,class:"grid","aria-label":`Rows of ${e.file}`,tabIndex:0,onScroll:h=>l(h.currentTarget.scrollTop),children:n(
"div",{class:"space",style:{height:`${s.whole+m}px`},children:n("div",{class:"window",style:{height:`${s.whole}px`},children:[
n("table",{"aria-rowcount":p+1,children:[n("thead",{children:n("tr",{children:[n("th",{scope:"col",class:"line",children:"\
Row"}),e.columns.map(h=>n(jo,{table:e,position:t,column:h},h.position)),e.leftOut.length>0&&n("th",{scope:"col",class:"r\
eason",children:"Left out because"})]})}),n("tbody",{children:_.map(h=>n(Yo,{table:e,index:h,row:o.at(h)},h))})]}),p===0&&
n("p",{class:"note",children:o.failure??(o.total===null?"Reading\u2026":"There are no such rows.")})]})})})}function Zo({path:e}){let{catalogue:t,study:o}=y(),r=t.kinds.find(({name:l})=>l===e[0]),s=r&&Je(r.shape,e.slice(2)).find(
Pe);if(s?.type!=="table")return n("p",{class:"note",children:"This table's settings are in the form of its analysis."});
let i=Q.saved(o,e),a=typeof i.value=="string"?i.writtenWhole({file:i.value}):i;return n("div",{class:"reading-options",children:n(
ae,{shape:s,slot:a,leading:["sheet","range","where","missing"]})})}var Dt=200,Gn=409;function Xo(e,t,o){let[r,s]=v(0),[i,a]=v(0),[l,c]=v([]),[p,d]=v(null);return $(()=>{let f=new AbortController,
m=u=>B("rows",{stamp:e,show:o,table:String(t),from:String(u*Dt)},f.signal);return Promise.all([...new Set([r,i])].map(m)).
then(u=>{c(u),d(null)},u=>{let _=u instanceof oe&&u.status===Gn;!f.signal.aborted&&!_&&d(M(u))}),()=>f.abort()},[e,t,o,r,
i]),Oe(()=>({total:l[0]?.total??null,failure:p,at:f=>l.map(m=>m.rows[f-m.from]).find(Boolean),bringIntoView:(f,m)=>{s(Math.
floor(f/Dt)),a(Math.floor((f+m)/Dt))}}),[l,p])}function en({table:e,position:t}){let{study:o}=y(),[r,s]=v("all"),[i,a]=v(!1),l=o.analyses.find(({name:u})=>u===e.path[1]),
c=u=>U(u,e.path)||ge(u,e.path.slice(0,2)),p=o.errors.filter(u=>u.table===t||c(u.path)),d=[{value:"all",label:"All rows"},
...p.some(u=>u.table===t)?[{value:"errors",label:"Rows with errors"}]:[],...e.leftOut.length>0?[{value:"left-out",label:"\
Rows left out"}]:[]],f=d.some(({value:u})=>u===r)?r:"all",m=Xo(o.stamp,t,f);return n("div",{class:"fill",children:[n("di\
v",{class:"screen-head",children:[n("h1",{children:e.file}),d.length>1&&n(I,{label:"Rows to show",value:f,choices:d,onChoose:s}),
n("button",{type:"button",class:"disclosure","aria-expanded":i,onClick:()=>a(!i),children:"How it is read"})]}),n("p",{class:"\
lead",children:[m.total!==null&&`${D(m.total,"row")}, read `,"for \u201C",re(e.path.at(-1)??""),"\u201D in ",n("a",{href:T(
"analysis",l?.name),children:l?.title}),"."," ",[...e.leftOut.map(u=>`${u}.`),...e.notes].join(" ")]}),n(z,{errors:p}),e.
doubts.length>0&&n("div",{class:"warnings",children:e.doubts.map(u=>n("p",{children:u},u))}),i&&n(Zo,{path:e.path}),n(Jo,
{table:e,position:t,rows:m},f)]})}var tn=1e3;async function at(e){let t=[],o=[];for(let r of e){ne(`Copying ${r.name}\u2026`);try{let s=await zn(r);t.push(
s),s!==r.name&&o.push(`The folder already has a ${r.name}, so this one is ${s}.`)}catch(s){o.push(`${r.name} was not cop\
ied. ${M(s)}`)}}if(C.set(null),t.length>0&&await It(t),o.length>0){let r=t.length<e.length||C.value?.isFailure===!0;C.set(
{isFailure:r,lines:[...o,...C.value?.lines??[]]})}}async function It(e){let t=N.value?.analyses.map(s=>s.name)??[],o=(s="")=>!t.
includes(s);if(!await A("draft",{files:e})||!N.value)return;let r=N.value.tables.findIndex(s=>o(s.path[1]));r>=0?K("data",
r):K("analysis",N.value.analyses.find(s=>o(s.name))?.name)}function zn(e){if(e.size>tn*2**20)throw new Error(`It is larg\
er than the limit of ${tn} MB. Check that it is the right file, or split it.`);return yo(e)}function on(){let{study:e}=y(),t=e.text.trim()==="";return n(S,{children:[n("h1",{children:t?"Start a study":"Add files"}),
n("p",{class:"lead",children:["Baranov looks at your files, and sets up the analyses that they allow. Or"," ",n("a",{href:T(
"add"),children:"choose an analysis yourself"}),"."]}),n(jn,{}),e.unusedFiles.length>0&&n(Yn,{files:e.unusedFiles}),t&&n(
Qn,{})]})}function jn(){let e=W(null);function t(o){at([...o.files??[]]),o.value=""}return n("div",{class:"drop-zone",children:[
n("strong",{children:"Drop CSV, Excel, IRATE or MARK files here"}),n("button",{type:"button",class:"primary",onClick:()=>e.
current?.click(),children:"Choose files\u2026"}),n("span",{class:"kind",children:"They are copied into this folder. They\
 replace nothing, and never leave this computer."}),n("input",{ref:e,type:"file",multiple:!0,hidden:!0,onChange:o=>t(o.currentTarget)})]})}
function Yn({files:e}){let[t,o]=v([]),r=e.filter(i=>t.includes(i)),s=i=>o(t.includes(i)?t.filter(a=>a!==i):[...t,i]);return n(
S,{children:[n("h2",{children:"In this folder, and not yet used"}),n("div",{class:"file-list",children:e.map(i=>n("label",
{children:[n("input",{type:"checkbox",checked:t.includes(i),onChange:()=>s(i)})," ",i]},i))}),n("button",{type:"button",
disabled:r.length===0,onClick:()=>It(r),children:"Use the ticked files"})]})}function Qn(){async function e(t){await A("\
example",{name:t})&&K("analysis")}return n(S,{children:[n("h2",{children:"Or try an example"}),n("div",{class:"cards",children:y().
catalogue.examples.map(({name:t,title:o})=>n("button",{type:"button",onClick:()=>e(t),children:[o,n("small",{children:t})]},
t))})]})}var Jn=new Intl.Collator("en",{numeric:!0});function nn({rows:e,isNumeric:t},o){if(!o)return e;let r=o.direction==="asce\
nding"?1:-1,s=c=>c[o.column]??"";if(!t[o.column])return e.toSorted((c,p)=>r*Jn.compare(s(c),s(p)));let i=c=>Zn(s(c)),a=e.
filter(c=>!Number.isNaN(i(c))),l=e.filter(c=>Number.isNaN(i(c)));return[...a.sort((c,p)=>r*(i(c)-i(p))),...l]}function Zn(e){
let t=e.replaceAll(",","").replaceAll("\u2212","-");return Number.parseFloat(t.replace(/^[<>≤≥]\s*/,""))}function $e({table:e}){let{caption:t,headings:o,isNumeric:r,note:s,isDetail:i}=e,[a,l]=v(null);function c(p){a?.column!==
p?l({column:p,direction:"ascending"}):l(a.direction==="ascending"?{column:p,direction:"descending"}:null)}return n(S,{children:[
n("div",{class:"table",children:n("table",{"aria-label":t,children:[!i&&n("caption",{children:t}),n("thead",{children:n(
"tr",{children:o.map((p,d)=>n("th",{scope:"col",class:k(r[d]&&"number"),"aria-sort":a?.column===d?a.direction:void 0,children:n(
"button",{type:"button",class:"sort","aria-label":p||`Column ${d+1}`,onClick:()=>c(d),children:p})},d))})}),n("tbody",{children:nn(
e,a).map((p,d)=>n("tr",{children:p.map((f,m)=>n(Xn,{text:f,isNumeric:r[m]===!0},m))},d))})]})}),s&&n("p",{class:"note",children:s})]})}
function Xn({text:e,isNumeric:t}){if(!t)return n("td",{children:e});let[,o=e,r]=e.match(/^(.+?) \[(.*)\]$/)??[];return n(
"td",{class:"number",children:[o," ",r&&n("small",{children:r})]})}function rn({section:e}){let{name:t,failure:o,findings:r,warnings:s,exhibits:i,methods:a,references:l,tables:c}=e;return n(
S,{children:[n(le,{look:"findings",lines:r}),n(le,{look:"warnings",lines:o?[`Not finished: ${o}`,...s]:s}),tr(i).map(or),
a.length>0&&n("h2",{children:"Methods"}),n(le,{look:"method",lines:a}),n(le,{look:"reference",lines:l}),c.length>0&&n("h\
2",{children:"Tables, in full"}),n("p",{class:"file-list",children:c.map(p=>n("a",{href:he("download",{name:`${t}/${p}.c\
sv`}),download:!0,children:[p,".csv"]},p))})]})}function le({look:e,lines:t}){return t.length===0?null:n("div",{class:e,
children:t.map(o=>n("p",{children:o},o))})}function er({figures:e}){return n("div",{class:"figures",children:e.map(({source:t,
title:o,caption:r,width:s,height:i,isSmall:a})=>n("figure",{class:k(a&&"small"),children:[n("img",{src:t,alt:o,width:s,height:i,
loading:"lazy"}),n("figcaption",{children:r})]},t))})}function tr(e){let t=[];for(let o of e){let r=t.at(-1);o.type!=="f\
igure"?t.push(o):Array.isArray(r)?r.push(o):t.push([o])}return t}function or(e,t){return Array.isArray(e)?n(er,{figures:e},
t):e.type==="heading"?n("h2",{children:e.text},t):e.isDetail?n("details",{children:[n("summary",{children:e.caption}),n(
$e,{table:e})]},t):n($e,{table:e},t)}var nr=250,lt=class{constructor(t,o){this.analysis=t;this.show=o}analysis;show;request=null;waiting=null;isOverdue=!1;ask(t){
this.waiting=t,this.request?this.isOverdue&&this.request.abort():this.sendWaiting()}stop(){this.waiting=null,this.request?.
abort()}async sendWaiting(){for(;this.waiting;){let t=this.waiting;this.waiting=null,await this.send(t)}this.request=null}async send(t){
let o=new AbortController;this.request=o,this.isOverdue=!1;let r=setTimeout(()=>{this.isOverdue=!0,this.waiting&&o.abort()},
nr);try{this.show({moves:t,comparison:await _e("explore",{analysis:this.analysis,moves:t},o.signal)})}catch(s){o.signal.
aborted||this.show({moves:t,failure:M(s)})}clearTimeout(r)}};function sn({analysis:e,moves:t,onMove:o}){let{stamp:r}=y().study,[s,i]=v(null),[a,l]=v([]);$(()=>{B("sliders",{analysis:e}).
then(i,Y)},[e,r]);let c=f=>f.isUsual||a.includes(ut(f)),p=s?.filter(f=>!c(f)).map(ut)??[];function d({path:f,saved:m},u){
let _=t.filter(h=>!ge(h.path,f));o(u===void 0||u===m?_:[..._,{path:f,value:u}])}return n(S,{children:[s?.length===0&&n("\
p",{children:"This analysis assumes no value that a slider could move."}),s?.filter(c).map(f=>n(rr,{slider:f,moved:t.find(
({path:m})=>ge(m,f.path))?.value,onMove:m=>d(f,m)},ut(f))),p.length>0&&n(I,{label:"Add a slider",value:"",choices:[{value:"",
label:"Add a slider\u2026"},...p],onChoose:f=>l([...a,f])})]})}function ut({path:e}){return re(e.join(" \u203A "))}function rr({
slider:e,moved:t,onMove:o}){let{saved:r,start:s,least:i,most:a,step:l}=e,c=ut(e);return n("div",{class:k("slider",t!==void 0&&
"moved"),children:[n("strong",{children:c}),n(j,{label:`${c}, exactly`,text:String(t??r??""),isShort:!0,onEnter:p=>o(p===
""?void 0:Fe(p))}),n("input",{type:"range","aria-label":c,min:i,max:a,step:l,value:t??s,onInput:p=>o(p.currentTarget.valueAsNumber)}),
n("small",{children:r===null?"The study has no one value for it. Moving this sets one.":`Saved: ${r}`})]})}function an({analysis:e}){let t=ke(y().study,e);return n(S,{children:[n("h1",{children:[e.title," ",n("span",{class:"kin\
d",children:"What if the assumptions were different?"})]}),t.length>0&&n("p",{class:"lead",children:"Mend these errors f\
irst."}),t.length>0?n(z,{errors:t}):n(sr,{analysis:e.name})]})}function sr({analysis:e}){let{stamp:t}=y().study,[o,r]=v(
[]),[s,i]=v(null),a=Oe(()=>new lt(e,i),[e]);return te(()=>a.ask(o),[a,o,t]),$(()=>()=>a.stop(),[a]),n("div",{class:"expl\
orer",children:[n("div",{class:"sliders",children:[n(sn,{analysis:e,moves:o,onMove:r}),n("p",{class:"buttons",children:[
n("button",{type:"button",class:"primary",disabled:o.length===0,onClick:()=>A("keep",{analysis:e,moves:o}),children:"Kee\
p as a scenario"}),n("button",{type:"button",disabled:o.length===0,onClick:()=>r([]),children:"Reset"})]}),n("p",{class:"\
note",children:"Nothing is saved until you keep it. Slow checks, such as the retrospective, are left out here."})]}),n("\
div",{class:k("pictures",s?.moves!==o&&"behind"),"aria-busy":s?.moves!==o,children:s?n(ir,{...s}):n("p",{class:"note",children:"\
Fitting the saved study\u2026"})})]})}function ir({comparison:e,failure:t=""}){if(!e)return n(le,{look:"warnings",lines:[
t]});let{figures:o,finding:r,warnings:s,table:i}=e;return n(S,{children:[n("div",{class:"plots",children:[o.map(({source:a,
title:l,caption:c,width:p,height:d})=>n("img",{src:a,alt:c,width:p,height:d},l)),n("div",{children:[n(le,{look:"findings",
lines:r?[r]:[]}),n(le,{look:"warnings",lines:s})]})]}),i.rows.length>0&&n($e,{table:i})]})}var ar=[{name:"report.html",label:"Report"},{name:"report.docx",label:"Word"},{name:"results.xlsx",label:"Excel"}];function ln({
name:e}){let{study:t}=y(),o=O(Ne),r=O(Ee)!==null;if(!o)return n(lr,{isRunning:r});let s=o.analyses.find(i=>i.name===e||o.
analyses.length===1);return n(S,{children:[n("div",{class:"screen-head",children:[n("h1",{children:[s?.title??"Findings",
" ",n("span",{class:"kind",children:s?.kind})]}),n("span",{class:"kind",children:"Download"}),ar.map(({name:i,label:a})=>n(
"a",{class:"button",href:he("download",{name:i}),download:i,children:a},i))]}),o.stamp!==t.stamp&&n("p",{class:"warnings\
 stale",role:"status",children:[n("strong",{children:"Out of date."})," The study or its data have changed since these r\
esults."," ",n("button",{type:"button",disabled:r,onClick:Te,children:"Run again"})]}),n(z,{errors:t.errors}),s?n(rn,{section:s},
o.run):n(ur,{sections:o.analyses})]})}function lr({isRunning:e}){let{study:t}=y();function o(){return e?"The study is ru\
nning. Its results will appear here.":t.analyses.length===0?n("a",{href:T("start"),children:"Start with your data, or an\
 example."}):t.errors.length>0?"Mend these errors, and then run the study.":"There are none yet. Press Run."}return n(S,
{children:[n("h1",{children:"Results"}),n("p",{class:"lead",children:o()}),t.analyses.length>0&&n(z,{errors:t.errors})]})}
function ur({sections:e}){return n("dl",{children:e.map(({name:t,title:o,kind:r,findings:s,warnings:i,failure:a})=>n("di\
v",{children:[n("dt",{children:[n("a",{href:T("results",t),children:o}),n("span",{class:"kind",children:r})]}),n("dd",{children:[
s[0]," ",a&&n("span",{class:"flag",children:["Not finished: ",a," "]}),i.length>0&&n("a",{class:"flag",href:T("results",
t),children:D(i.length,"warning")})]})]},t))})}var cr=800;function un(e){let t=`draft of ${e.folder}`,[o,r]=v(()=>JSON.parse(localStorage.getItem(t)??"null")),s=W(o),i=W(
!1);function a(c){s.current=c,r(c),c?localStorage.setItem(t,JSON.stringify(c)):localStorage.removeItem(t)}async function l(){
let c=s.current;if(!c||i.current||c.version!==N.value?.version)return;i.current=!0;let p=await A("text",c);if(i.current=
!1,!p)return;let d=s.current===c?null:s.current;a(d&&{text:d.text,version:N.value.version})}return $(()=>{o?.text===e.text&&
a(null);let c=setTimeout(l,cr);return()=>clearTimeout(c)},[o]),{text:o?.text??e.text,isInConflict:o!==null&&o.version!==
e.version&&o.text!==e.text&&!i.current,type:c=>a({text:c,version:s.current?.version??e.version}),finish:l,keepMine:()=>a(
s.current&&{text:s.current.text,version:e.version}),discard:()=>a(null)}}function cn(){let{study:e}=y(),{text:t,isInConflict:o,type:r,finish:s,keepMine:i,discard:a}=un(e),l=t.split(`
`);return n("div",{class:"fill",children:[n("h1",{children:"study.toml"}),n("p",{class:"lead",children:e.settings===null?
"The other screens cannot open until this text is mended.":"Every setting is kept in this file. Change it here, in the f\
orms or in any editor."}),o&&n("div",{class:"warnings",role:"alert",children:[n("p",{children:"The file was changed else\
where while you typed, so your text below is not saved."}),n("details",{children:[n("summary",{children:"The file as it \
is now"}),n("pre",{children:e.text})]}),n("p",{class:"buttons",children:[n("button",{type:"button",onClick:a,children:"D\
rop my text"}),n("button",{type:"button",onClick:i,children:"Replace the file with my text"})]})]}),n("div",{class:"stud\
y-text",children:[n("pre",{"aria-hidden":"true",children:l.map((c,p)=>p+1).join(`
`)}),n("textarea",{class:"typing","aria-label":"Text of study.toml",spellcheck:!1,wrap:"off",rows:l.length+1,value:t,onInput:c=>r(
c.currentTarget.value),onBlur:s})]}),n(z,{errors:e.errors})]})}function dn({screen:e,item:t},o){if(e==="text"||o.settings===null)return{screen:"text",item:""};let r=o.analyses.find(({
name:s})=>s===t)??o.analyses[0];switch(e){case"start":case"add":case"shared":case"results":return{screen:e,item:t};case"\
data":return o.tables.length===0?{screen:"start",item:""}:{screen:e,item:o.tables[Number(t)]?String(Number(t)):"0"};case"\
analysis":case"explore":return r?{screen:e,item:r.name}:{screen:"add",item:""};default:return r?{screen:"analysis",item:r.
name}:{screen:"start",item:""}}}function pn({screen:e,item:t}){let{study:o}=y(),r=o.analyses.find(({name:i})=>i===t),s=o.
tables[Number(t)];switch(e){case"start":return n(on,{});case"data":return s&&n(en,{table:s,position:Number(t)});case"ana\
lysis":return r&&n(Go,{analysis:r});case"add":return n(To,{});case"shared":return n(zo,{});case"results":return n(ln,{name:t});case"\
explore":return r&&n(an,{analysis:r});case"text":return n(cn,{})}}function fn(){let{study:e}=y(),t=O(Ee),o=O(Qe)?"Saving\u2026":e.version&&"Saved",[r]=e.errors,s=typeof e.settings?.title==
"string"?e.settings.title:"Untitled study";return $(()=>{document.title=`${s} \u2013 Baranov`},[s]),n("header",{class:"t\
op-bar",children:[n("p",{class:"study-name",children:[n("strong",{children:s}),n("small",{class:"folder",children:e.folder})]}),
t?n(dr,{status:t}):n("span",{class:"save-state",children:o}),r&&n("a",{class:"error",href:Ct(e,r),children:D(e.errors.length,
"error")}),n("button",{type:"button",title:"Ctrl+Z",disabled:!e.canUndo,onClick:()=>A("undo"),children:"Undo"}),n("butto\
n",{type:"button",title:"Ctrl+Y",disabled:!e.canRedo,onClick:()=>A("redo"),children:"Redo"}),n("button",{type:"button",class:"\
primary run",title:"Ctrl+Enter",disabled:e.analyses.length===0,onClick:t?xo:Te,children:t?"Cancel":"Run"})]})}function dr({
status:e}){return n("div",{class:"progress",children:[n("span",{children:e.step||"Starting"}),n("progress",{"aria-label":"\
Progress of the run",value:e.total>1?e.done:void 0,max:e.total||1})]})}var Ce=new L(!1);function mn(){addEventListener("keydown",pr),addEventListener("pagehide",ct),addEventListener("beforeun\
load",e=>{ct(),bo()>0&&e.preventDefault()}),addEventListener("dragover",e=>{e.dataTransfer?.types.includes("Files")&&(e.
preventDefault(),Ce.set(!0))}),addEventListener("dragleave",e=>Ce.set(Ce.value&&e.relatedTarget!==null)),addEventListener(
"drop",e=>{Ce.set(!1),e.dataTransfer?.files.length&&(e.preventDefault(),at([...e.dataTransfer.files]))})}function ct(){document.
activeElement?.dispatchEvent(new FocusEvent("blur"))}function pr(e){let t=(e.ctrlKey||e.metaKey)&&!e.altKey?fr(e):null;t&&
(e.preventDefault(),ct(),t())}function fr(e){let t=e.key.toLowerCase();return t==="enter"?Te:t==="s"?ct:document.activeElement?.
matches(".typing")?null:t==="z"&&!e.shiftKey?N.value?.canUndo?()=>A("undo"):null:(t==="z"||t==="y")&&N.value?.canRedo?()=>A(
"redo"):null}function hn(){let[e,t]=v(null),o=O(N),r=O(ve),s=O(Se),i=O(Ce),a=W(null);if($(()=>{!r&&!e&&B("catalogue").then(t,c=>ve.set(
M(c)))},[r,e]),te(()=>{a.current?.scrollTo(0,0),a.current?.focus()},[s]),!e||!o)return n("main",{class:"waiting",children:[
n("h1",{children:"Baranov"}),n("p",{role:"status",children:r??"Reading the study\u2026"})]});let l=dn(s,o);return n(kt.Provider,
{value:{catalogue:e,study:o},children:n("div",{class:"frame",children:[n(No,{shown:l}),n(fn,{}),n(wo,{}),n("main",{ref:a,
tabIndex:-1,children:n(mr,{children:n(pn,{...l})},`${l.screen}/${l.item}`)}),i&&n("div",{class:"dropping",children:"Drop\
 the files to copy them into this folder"})]})})}function mr({children:e}){let[t]=mo();return t?n("p",{class:"warnings",
role:"alert",children:["This screen could not be drawn, through a fault in Baranov: ",M(t)," Your study is saved."]}):e}go();mn();to(n(hn,{}),document.body);Tt();ko();
