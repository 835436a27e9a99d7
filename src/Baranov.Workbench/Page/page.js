/* Built from ../Scripts by: npm run build. Includes Preact (MIT licence). */
var x,jt,bo,te,mt,qe,Yt,He,Qt,yt,ht,Jt,Oe=Symbol.for("pv"),Ge={},ze=[],So=/^m(i|n|o|s|text|space)$/,Zt=Array.isArray,gt=ze.
slice,me=Object.assign;function fe(e){e&&e.parentNode&&e.remove()}function we(e,t,n){var r,s,i,a={},l=arguments.length;for(i in t)
i=="key"?r=t[i]:i=="ref"&&typeof e!="function"?s=t[i]:a[i]=t[i];return l>2&&(a.children=l>3?gt.call(arguments,2):n),Ae(e,
a,r,s,null)}function Ae(e,t,n,r,s){var i={type:e,props:t,key:n,ref:r,__k:null,__:null,__b:0,__e:null,__c:null,constructor:Oe,__v:s||
++jt,__i:-1,__u:0};return!s&&x.vnode&&x.vnode(i),i}function S(e){return e.children}function Ue(e,t){this.props=e,this.context=t,this.__g=0}function he(e,t){if(t!=null){for(var n;t<
e.__k.length;t++)if((n=e.__k[t])&&n.__e)return n.__e;if(typeof e.type!="function"||e.props.__P)return null}return e.__&&
he(e.__,e.__i+1)}function _t(e){(8&e.__g||(e.__g|=8,te.push(e),qe++))&&mt==x.debounceRendering||((mt=x.debounceRendering)||
queueMicrotask)(Xt)}function Xt(){try{for(var e,t,n,r,s,i,a,l=1;te.length;)if(x.__k&&x.__k(),te.length>l&&te.sort(Yt),e=
te.shift(),l=te.length,e&&8&e.__g&&(s=e.__P)&&(r=(t=e.__v).__e,i=[],a=[],(n=me({constructor:Oe},t)).__v=t.__v+1,x.vnode&&
x.vnode(n),vt(s,n,t,e.__n,s.namespaceURI,32&t.__u?[r]:null,i,r||he(t),32&t.__u,a),n.__v=t.__v,n.__.__k[n.__i]=n,on(i,n,a),
t.__=t.__e=null,n.__e!=r))for(;(n=n.__)&&n.__c&&!n.props.__P;)n.__e=null,n.__k.some(function(c){return c&&(n.__e=c.__e)})}finally{
(qe=te.length)&&(mt||queueMicrotask)(Xt)}}function en(e,t,n,r,s,i,a,l,c,p,u){var h,_,d,f,m,w,y,b=r.__k||ze;for(Zt(t)||(t=
[t]),c=wo(n,t,b,c,w=t.length),h=0;h<w;h++)(d=n.__k[h])!=null&&(_=~d.__i&&b[d.__i]||Ge,d.__i=h,y=vt(e,d,_,s,i,a,l,c,p,u),
f=d.__e,(_.ref!=d.ref||8&_.__u)&&(_.ref&&bt(_.ref,null,d,_),d.ref&&u.push(d.ref,d.__c||f,d)),m=m||f,!(4&d.__u)||d.__v&&c&&
c==_.__e&&typeof d.type=="function"?typeof d.type=="function"&&y!==void 0?c=y:f&&(c=f.nextSibling):c=tn(d,c,e,!_.__v),_.
__&&(_.__=_.__e=null),d.__u&=-21);return n.__e=m,c}function wo(e,t,n,r,s){var i,a,l,c,p,u,h,_,d,f=n.length,m=f,w=0,y=0,b=e.
__k=Array(s);for(i=0;i<s;i++)(a=t[i])!=null&&typeof a!="boolean"&&typeof a!="function"?(typeof a!="object"||a.constructor===
String?a=b[i]=Ae(null,a):Zt(a)?a=b[i]=Ae(S,{children:a}):a.constructor===Oe&&a.__b?a=b[i]=Ae(a.type,a.props,a.key,a.ref,
a.__v):b[i]=a,c=i+w,a.__=e,a.__b=e.__b+1,l=null,~(p=a.__i=xo(a,n,c,m))&&(m--,(l=n[p])&&(l.__u|=2)),l&&l.__v?(a.__u|=16,p==
c-1?w--:p==c+1?w++:p!=c&&(p>c?w--:w++,y=1)):(~p||(s>f?w--:s<f&&w++),typeof a.type!="function"&&(a.__u|=4))):b[i]=null;if(y){
for(u=[],h=[],i=0;i<s;i++)if((a=b[i])&&16&a.__u){for(w=0,_=u.length;w<_;)u[d=w+_>>1]<a.__i?w=d+1:_=d;u[w]=a.__i,h[i]=w+1}
for(w=u.length;i--;)h[i]&&(h[i]==w?w--:b[i].__u|=4)}if(m)for(i=0;i<f;i++)!(l=n[i])||2&l.__u||(l.__e==r&&(r=he(l)),St(l,l));
return r}function tn(e,t,n,r){var s,i,a,l,c;if(typeof e.type=="function"){if(e.props.__P)return t;if(s=e.__k)for(i=0;i<s.
length;i++)(a=s[i])&&(a.__=e,t=tn(a,t,n,!1));return t}for(t&&!t.parentNode&&(t=he(e))&&!t.parentNode&&(t=null),l=e.__e,c=
t;c&&c.nodeType==8;)c=c.nextSibling;for(l!=c&&(!r&&n.moveBefore&&l.parentNode?n.moveBefore(l,t):n.insertBefore(l,t||null)),
t=l;(t=t&&t.nextSibling)&&t.nodeType==8&&!t.data.startsWith("$s"););return t}function xo(e,t,n,r){var s,i=e.key,a=e.type,l=t[n],c=l&&!(2&l.__u);if(l===null&&i==null||c&&i==l.key&&a==l.type)return n;
if(r>(c?1:0)){for(s=n-1;s>=0;s--)if((l=t[s])&&!(2&l.__u)&&i==l.key&&a==l.type)return s;for(s=n+1;s<t.length;s++)if((l=t[s])&&
!(2&l.__u)&&i==l.key&&a==l.type)return s}return-1}function zt(e,t,n){n==null&&(n=""),t[0]=="-"?e.setProperty(t,n):e[t]=n}
function We(e,t,n,r,s){var i,a;if(t=="style")if(typeof n=="string")e.style.cssText=n;else{if(typeof r=="string"&&(e.style.
cssText=r=""),r)for(t in r)n&&t in n||zt(e.style,t);if(n)for(t in n)r&&n[t]===r[t]||zt(e.style,t,n[t])}else if(t[0]=="o"&&
t[1]=="n")typeof n!="function"&&(n=null),(e.__e||(e.__e={}))[t]=n,n&&typeof r=="function"||(a=ht[t]||(ht[t]=ko(t)),(e.__a||
(e.__a={}))[t]=yt,i=t!=(t=t.replace(Qt,"$1")),(t=t.slice(2))[0]<"a"&&(t=t.toLowerCase()),n?e.addEventListener(t,a,i):e.removeEventListener(
t,a,i));else{if(s=="http://www.w3.org/2000/svg")t=t.replace(/xlink(H|:h)/,"h").replace(/sName$/,"s");else if(t!="width"&&
t!="height"&&t!="href"&&t!="list"&&t!="form"&&t!="tabIndex"&&t!="download"&&t!="rowSpan"&&t!="colSpan"&&t!="role"&&t!="p\
opover"&&t in e)try{return void(e[t]=n??"")}catch{}if(typeof n=="function")return;n==null||n===!1&&t[4]!="-"?e.removeAttribute(
t):e.setAttribute(t,t=="popover"&&n==1?"":n)}}function ko(e){return function(t){var n=this.__e;if(n){if(n=n[e],t[He]==null)
t[He]=yt++;else if(t[He]<this.__a[e])return;return n(x.event?x.event(t):t)}}}function vt(e,t,n,r,s,i,a,l,c,p){var u,h,_,
d,f,m,w,y,b,C,E,ft,Ut,Kt,de,qt,ee,pe,X=t.type;if(t.constructor!==Oe)return null;128&n.__u&&(c=32&n.__u,u=n.__c.__z)&&(t.
__u|=c,h=i=[],u.nodeType==8?l=Ke(u,i):i.push(u),l=i[0]||l),(u=x.__b)&&u(t);e:if(typeof X=="function"){_=a.length;try{if(y=
t.props,b=(u=X.prototype)&&u.render,C=(u=X.contextType)&&r[u.__c],E=u?C?C.props.value:u.__:r,(d=n.__c)?(t.__c=d,2&d.__g&&
(d.__g|=1)):(b?t.__c=d=new X(y,E):(t.__c=d=new Ue(y,E),d.constructor=X,d.render=No),C&&C.sub(d),d.state||(d.state={}),d.
__n=r,d.__g|=8,d.__h=[],d.__k=[]),b&&(d.__s||(d.__s=d.state),X.getDerivedStateFromProps&&(d.__s==d.state&&(d.__s=me({},d.
__s)),me(d.__s,X.getDerivedStateFromProps(y,d.__s)))),f=d.props,m=d.state,d.__v=t,n.__c){if(y!==f&&b&&!X.getDerivedStateFromProps&&
d.componentWillReceiveProps&&d.componentWillReceiveProps(y,E),t.__v==n.__v&&!(8&d.__g)||!(4&d.__g)&&d.shouldComponentUpdate&&
d.shouldComponentUpdate(y,d.__s,E)===!1){t.__v!=n.__v&&(d.props=y,d.state=d.__s,d.__g&=-9),t.__e=n.__e,t.__k=n.__k,t.__k.
some(function(U){U&&(U.__=t)}),ze.push.apply(d.__h,d.__k),d.__k=[],d.__h.length&&a.push(d),l=he(n);break e}d.componentWillUpdate&&
d.componentWillUpdate(y,d.__s,E),b&&d.componentDidUpdate&&d.__h.push(function(){d.componentDidUpdate(f,m,w)})}else b&&!X.
getDerivedStateFromProps&&d.componentWillMount&&d.componentWillMount(),b&&d.componentDidMount&&d.__h.push(d.componentDidMount);
d.context=E,d.props=y,d.__P=e,d.__g&=-5,ft=x.__r,Ut=b?1:25;do d.__g&=-9,ft&&ft(t),u=d.render(d.props,d.state=d.__s,d.context);while(8&
d.__g&&--Ut);b&&(ze.push.apply(d.__h,d.__k),d.__k=[]),d.state=d.__s,d.getChildContext&&(r=me({},r,d.getChildContext())),
b&&n.__c&&d.getSnapshotBeforeUpdate&&(w=d.getSnapshotBeforeUpdate(f,m)),Kt=u&&u.type===S&&u.key==null?u.props.children:u,
y.__P&&(u=l,s=(e=y.__P).namespaceURI,c=i=null,n.props&&n.props.__P!=e&&(n.__k.some(function(U){U&&St(U,U)}),n.__k=null),
l=n.__k&&he(n,0)),l=en(e,Kt,t,n,r,s,i,a,l,c,p),y.__P&&(t.__e=null,l=u),t.__u&=-161,h&&h.some(fe),d.__h.length&&a.push(d),
1&d.__g&&(d.__g&=-4)}catch(U){if(a.length=_,t.__v=null,c||i)if(U&&U.then){if(t.__u|=128|c,i){for(~(ee=i.indexOf(l||void 0))||
(ee=i.length);(pe=i[ee-1])&&pe.nodeType==8;)ee--;for(;ee<i.length;ee++)if(pe=i[ee])if(i[ee]=null,de){if(pe==qt)break}else{
if(pe.nodeType!=8)break;pe.data.startsWith("$s")&&(qt=Ke(de=pe))}}if(!de){for(;l&&l.nodeType==8&&l.nextSibling;)l=l.nextSibling;
de=l}(u=Ke(de=t.__c.__z||(t.__c.__z=de)))?(t.__e=de,l=u):t.__e=l,l=l&&l.nextSibling}else i&&i.some(fe);else t.__e=n.__e;
t.__k||(t.__k=n.__k||[]),t.__k.some(function(Gt){Gt&&(Gt.__=t)}),U&&U.then||nn(t),(u=n.__c)&&u.__v!=t&&((t.__c=u).__v=t),
x.__e(U,t,n)}}else l=t.__e=Eo(n.__e,t,n,r,s,i,a,c,p,e);return(u=x.diffed)&&u(t),l}function Ke(e,t){if(e&&e.nodeType==8&&
e.data.startsWith("$s"))for(var n=1;e=e.nextSibling;){if(e.nodeType==8){if(e.data.startsWith("$s"))n++;else if(e.data.startsWith(
"/$s")&&!--n)return e}t&&t.push(e)}}function nn(e){e&&(e.__c&&(e.__c.__g|=4),e.__k&&e.__k.some(nn))}function on(e,t,n){for(var r=0;r<
n.length;)bt(n[r++],n[r++],n[r++]);x.__c&&x.__c(t,e),e.some(function(s){try{e=s.__h,s.__h=[],e.some(function(i){i.call(s)})}catch(i){
x.__e(i,s.__v)}})}function Eo(e,t,n,r,s,i,a,l,c,p){var u,h,_,d,f,m,w,y,b=n.props||Ge,C=t.props,E=t.type;if(E=="svg"?s="h\
ttp://www.w3.org/2000/svg":E=="math"?s="http://www.w3.org/1998/Math/MathML":s||(s="http://www.w3.org/1999/xhtml"),i){for(u=
0;u<i.length;u++)if((f=i[u])&&(E?f.localName==E:f.nodeType==3)){e=f,i[u]=null;break}}if(!e){if(y=p.ownerDocument||document,
!E)return y.createTextNode(C);e=y.createElementNS(s,E,C.is?C:p),l&&(x.__m&&x.__m(t,i),l=!1),i=null}if(E){if(p=E=="templa\
te"&&e.content||e,i=E=="textarea"&&C.defaultValue!=null?null:i&&gt.call(p.childNodes),!l&&i)for(b={},u=0;u<e.attributes.
length;u++)b[(f=e.attributes[u]).name]=f.value;for(u in b)f=b[u],u=="dangerouslySetInnerHTML"?_=f:u=="children"||u in C||
u=="value"&&"defaultValue"in C||u=="checked"&&"defaultChecked"in C||We(e,u,null,f,s);for(u in C)f=C[u],u=="children"?d=f:
u=="dangerouslySetInnerHTML"?h=f:u=="value"?m=f:u=="checked"?w=f:l&&typeof f!="function"||b[u]===f||We(e,u,f,b[u],s);h?(l||
_&&(h.__html==_.__html||h.__html==e.innerHTML)||(e.innerHTML=h.__html),t.__k=[]):(_&&(e.textContent=""),(E=="foreignObje\
ct"||s=="http://www.w3.org/1998/Math/MathML"&&So.test(E))&&(s="http://www.w3.org/1999/xhtml"),en(p,d,t,n,r,s,i,a,i?i[0]:
n.__k&&he(n,0),l,c),i&&i.some(fe)),l&&E!="textarea"||(u="value",E=="progress"&&m==null?e.removeAttribute(u):m==null||m===
e[u]&&(E!="progress"||m)||We(e,u,m,b[u],s),u="checked",w!=null&&w!=e[u]&&We(e,u,w,b[u],s))}else b===C||l&&e.data==C||(e.
data=C);return e}function bt(e,t,n,r){try{typeof e=="function"?t?t.__x=e(t)||1:r&&(r=r.__c||r.__e)&&(t=r.__x)&&(r.__x=null,
typeof t=="function"?t():e(null)):e.current=t}catch(s){x.__e(s,n)}}function St(e,t,n){var r,s,i,a;if(x.unmount&&x.unmount(
e),!(r=e.ref)||r.current&&r.current!=e.__e||bt(r,null,t,e),r=e.__c){if(r.componentWillUnmount)try{r.componentWillUnmount()}catch(l){
x.__e(l,t)}r.__P=r.__n=null}if(r=e.__k)for(a=0;a<r.length;a++)r[a]&&St(r[a],t,typeof e.type!="function"||n&&!e.props.__P);
n||((r=e.__c)&&(r=r.__z)&&(s=Ke(r,i=[]))&&(r==e.__e&&i.some(fe),fe(s),fe(r)),fe(e.__e)),e.__e=e.__c=e.__=null}function No(e,t,n){
return this.constructor(e,n)}function rn(e,t){var n,r,s,i;x.__&&x.__(e,t),t.nodeType==9&&(t=t.documentElement),r=(n=e&&32&
e.__u)?null:t.__k,t.__k=Ae(S,{children:[e]}),s=[],i=[],vt(t,t.__k,r||Ge,Ge,t.namespaceURI,r?null:t.firstChild?gt.call(t.
childNodes):null,s,r?r.__e:t.firstChild,n,i),on(s,t.__k,i),t.__k.props.children=null}function sn(e){function t(n){var r,s;return this.getChildContext||(r=new Set,(s={})[t.__c]=this,this.getChildContext=function(){
return s},this.shouldComponentUpdate=function(i){this.props.value!=i.value&&r.forEach(function(a){a.__g|=4,_t(a)})},this.
sub=function(i){r.add(i);var a=i.componentWillUnmount;i.componentWillUnmount=function(){r.delete(i),a&&a.call(i)}}),n.children}
return t.__c="__cC"+Jt++,t.__=e,t.Provider=(t.Consumer=function(n,r){return n.children(r)}).contextType=t,t}x={__e:function(e,t,n,r){for(var s,i,a;t=t.__;)if((s=t.__c)&&(t=s.__v)&&!(1&s.__g)){s.__g|=4;try{if((a=(i=s.constructor)&&
i.getDerivedStateFromError)&&s.setState(i.getDerivedStateFromError(e)),s.componentDidCatch&&(s.componentDidCatch(e,r||{}),
a=1),a&&8&s.__g)return void(s.__g|=2)}catch(l){e=l}}throw qe=0,e}},jt=0,bo=function(e){return e!=null&&e.constructor===Oe},
Ue.prototype.setState=function(e,t){var n=this.__s;n&&n!=this.state||(n=this.__s=me({},this.state)),typeof e=="function"&&
(e=e(me({},n),this.props)),e&&(me(n,e),this.__v&&(t&&this.__k.push(t),_t(this)))},Ue.prototype.forceUpdate=function(e){this.
__v&&(this.__g|=4,e&&this.__h.push(e),_t(this))},Ue.prototype.render=S,te=[],qe=0,Yt=function(e,t){return e.__v.__b-t.__v.
__b},He=Symbol(),Qt=/(PointerCapture)$|Capture$/i,yt=0,ht={},Jt=0;var mn,V,an,wt=Object.is,je=0,hn=[],Ye=[],R=x,ln=R.__r,un=R.diffed,cn=R.__c,dn=R.unmount;function _e(e){var t=mn++;R.__h&&
R.__h(V,t,je||e),je=0;var n=V.__H||(V.__H={__:[],__h:[]});return n.__[t]||(n.__[t]={})}function v(e){return je=1,To(vn,e)}
function To(e,t,n){var r,s=_e(2);return s.t=e,s.__c||(s.__=[n?n(t):vn(void 0,t),function(i){var a=(s.__N||s.__)[0],l=s.t(
a,i);wt(a,l)||(s.__N=[l,s.__[1]],s.__c.setState({}))}],s.__c=V,V.__f||(V.__f=!0,V.shouldComponentUpdate=(r=V.shouldComponentUpdate,
function(i,a,l){var c=this.__H;if(!c)return!0;var p=!1,u=this.props!=i;if(c.__.some(function(_){_.__N&&(p=!0,wt(_.__[0],
_.__N[0])||(u=!0))}),r){var h=r.call(this,i,a,l);return p?h||u:h}return!p||u}))),s.__}function I(e,t){var n=_e(3);!R.__s&&
kt(n.__H,t)&&(n.__P=!0,n.__=e,n.u=t,V.__H.__h.push(n))}function ne(e,t){var n=_e(4);!R.__s&&kt(n.__H,t)&&(n.__P=!1,n.__=
e,n.u=t,V.__h.push(n))}function W(e){return je=5,Le(function(){return{current:e}},[])}function Le(e,t){var n=_e(7);return kt(n.__H,t)&&(n.__=e(),n.__H=t),n.__}function _n(e){var t=V.context[e.__c],n=_e(9);return n.c=e,t?(n.__==null&&(n.__=!0,t.sub(V)),t.props.value):e.__}function yn(e){var t=_e(10),n=v();return t.__=e,V.componentDidCatch||(V.componentDidCatch=function(r,s){t.__&&t.__(r,s),
n[1](r)}),[n[0],function(){return n[1]()}]}function Qe(){for(var e=_e(11),t=V.__v;!e.__;){var n=t.__c||t,r=n.__m||!t.__&&
(n.__m=["P0",0]);r&&(e.__=r[0]+"-"+r[1]++),t=t.__}return e.__}function gn(e){for(var t,n=[],r=function(){try{Me(t)}catch(s){
e?R.__e(s,{__:(t=t.__P)&&t.__v}):(t.__c=function(){throw s},n.push(t))}};t=Ye.shift();)r();Ye=n}function Co(){var e;do for(gn(
1);e=hn.shift();){var t=e.__H;if(e.__P&&t)try{t.__h.some(Me),t.__h.some(xt),t.__h=[]}catch(n){t.__h=[],R.__e(n,e.__v)}}while(Ye.
length)}R.__k=gn,R.__r=function(e){ln&&ln(e);var t=e.__c,n=t.__H;n&&(V==t?t.__h=[]:(n.__h.some(Me),n.__h.some(xt)),n.__h=
[],n.__.some(function(r){r.__N&&(r.__=r.__N),r.u=r.__N=void 0})),V=t,mn=0},R.diffed=function(e){un&&un(e);var t=e.__c;t&&
t.__H&&(t.__H.__h.length&&fn(hn.push(t)),t.__H.__.some(function(n){n.u&&(n.__H=n.u)})),V=null},R.__c=function(e,t){t.some(
function(n){try{n.__h.some(Me),n.__h=n.__h.filter(function(r){return!r.__||xt(r)})}catch(r){n.__h=[function(){throw r}]}}),
cn&&cn(e,t)},R.unmount=function(e){dn&&dn(e);var t,n,r=e.__c;r&&r.__H&&(r.__H.__.some(function(s){try{if(s.__P&&s.__c){if(n===
void 0){for(n=e.__;n&&(!n.__c||!n.__c.__P);)n=n.__;n=n&&n.__c}s.__P=n,fn(Ye.push(s))}else Me(s)}catch(i){t=i}}),r.__H=void 0,
t&&R.__e(t,r.__v))};var pn=typeof requestAnimationFrame=="function";function Po(e){var t=function(){clearTimeout(n),pn&&
cancelAnimationFrame(r),setTimeout(e)},n=setTimeout(t,35),r=pn&&requestAnimationFrame(t)}function fn(e){e!=1&&an==R.requestAnimationFrame||
((an=R.requestAnimationFrame)||Po)(Co)}function Me(e){var t=e.__c;typeof t=="function"&&(e.__c=void 0,t())}function xt(e){
e.__c=e.__()}function kt(e,t){return!e||e.length!=t.length||t.some(function(n,r){return!wt(n,e[r])})}function vn(e,t){return typeof t==
"function"?t(e):t}var Ro="Baranov does not answer. If its window was closed, open it again. Your study is saved.",oe=class extends Error{constructor(n,r){
super(r);this.status=n}status};function L(e){return e instanceof Error?e.message:String(e)}function ye(e,t={}){return`/a\
pi/${e}?${new URLSearchParams(t)}`}function H(e,t,n){return Et(ye(e,t),{signal:n})}function ge(e,t={},n){let r=JSON.stringify(
t),s=!n&&r.length<2e4;return Et(ye(e),{method:"POST",body:r,keepalive:s,signal:n})}function bn(e){return Et(ye("upload",
{name:e.name}),{method:"POST",body:e})}async function Et(e,t){let n=await fetch(e,t).catch(()=>{throw new oe(0,Ro)});if(!n.
ok)throw new oe(n.status,await n.text());return n.json()}var F=class{constructor(t){this.value=t}value;listeners=new Set;set(t){this.value=t;for(let n of this.listeners)n(t)}listen(t){
return this.listeners.add(t),()=>this.listeners.delete(t)}};function M(e){let[,t]=v(e.value);return ne(()=>(t(e.value),e.
listen(t)),[e]),e.value}var Nt=sn(null);function g(){let e=_n(Nt);if(!e)throw new Error("The study has not been loaded.");
return e}var P=new F(null);function re(...e){P.set({isFailure:!1,lines:e})}function Q(e,t){P.set({isFailure:!0,lines:[L(e)],action:t})}var se=new F(Tt());function T(e,t=""){return t===""?`#${e}`:`#${e}/${encodeURIComponent(t)}`}function G(e,t=""){history.
pushState(null,"",T(e,t)),se.set(Tt())}function Sn(){history.replaceState(null,"",`/${location.hash}`),addEventListener(
"hashchange",()=>{P.value?.action||P.set(null),se.set(Tt())})}function Tt(){let[e="",t=""]=location.hash.slice(1).split(
"/");try{return{screen:e,item:decodeURIComponent(t)}}catch{return{screen:e,item:""}}}function ve(e){return typeof e=="object"&&!Array.isArray(e)}function K(e){return ve(e)?Object.keys(e):[]}function z(e,t){
let[n,...r]=t;return n===void 0?e:ve(e)&&Object.hasOwn(e,n)?z(e[n],r):void 0}function xe(e,t,n){let[r,...s]=t;if(r===void 0)
return n;let i=xe(z(e,[r]),s,n),a=ve(e)?e:{};return i!==void 0?{...a,[r]:i}:Object.fromEntries(Object.entries(a).filter(
([l])=>l!==r))}function D(e,t){return e!==null&&t.every((n,r)=>e[r]===n)}function ie(e,t){return e?.length===t.length&&D(
e,t)}function O(e){return Array.isArray(e)?e.map(O).join(", "):ve(e)?Object.entries(e).map(([t,n])=>`${t}: ${O(n)}`).join(
"; "):String(e??"")}function Je(e,t){let n=t.map(s=>s.toLowerCase()),r=e;for(let s=2;n.includes(r.toLowerCase());s++)r=`${e}\
_${s}`;return r}var Vo=409,Ao=1e3,N=new F(null),Xe=new F(!1),be=new F(null),Ze=Promise.resolve(null),Ct=0,ke=0;function Se(...e){let t=A(
"edit",{changes:e});return N.value?.settings&&N.set({...N.value,settings:e.reduce(Lo,N.value.settings)}),t}async function A(e,t={}){
let n=ke>0?Ze:Promise.resolve(N.value);Ct++,ke++,Xe.set(!0),Ze=n.then(i=>Oo(e,t,i));let[r,s]=[await n,await Ze];return--ke===
0&&(s!==r?N.set(s):await kn({always:!0}),Xe.set(ke>0)),s!==r}async function wn(){await Ze}function xn(){return Math.max(
0,ke-1)}async function Pt(){ke===0&&await kn({always:!1}),setTimeout(Pt,Ao)}async function Oo(e,t,n){try{let r=await ge(
e,{version:n?.version,stamp:n?.stamp,...t});return r.remarks.length>0?re(...r.remarks):P.value?.isFailure&&!P.value.action&&
P.set(null),r}catch(r){let s=e==="edit"&&r instanceof oe&&[0,Vo].includes(r.status);return Q(r,s?{label:"Make my change \
again",perform:()=>{A(e,t)}}:void 0),n}}async function kn({always:e}){let t=Ct;try{if(e||await Mo()){let n=await H("stat\
e");Ct===t&&N.set(n)}be.set(null)}catch(n){be.set(L(n))}}async function Mo(){let{stamp:e,files:t}=await H("stamp");return e!==
N.value?.stamp||t.join("/")!==N.value.files.join("/")}function Lo(e,t){return"value"in t?xe(e,t.path,t.value??void 0):e}var Fo=Symbol.for("pv"),$o=0;function o(e,t,n,r,s,i){t||(t={});var a,l,c=t;if("ref"in c&&typeof e!="function")for(l in c={},t)l=="ref"?a=t[l]:c[l]=t[l];
var p={type:e,props:c,key:n,ref:a,__k:null,__:null,__b:0,__e:null,__c:null,constructor:Fo,__v:--$o,__i:-1,__u:0};return(s||
i)&&(p.__source=s,p.__self=i),x.vnode&&x.vnode(p),p}function En(){let e=M(be),t=M(P);return o("aside",{class:"notices","aria-label":"Notices","aria-live":"polite",children:[
e&&o("p",{class:"notice failure",children:e}),t&&!e&&o(Io,{...t})]})}function Io({isFailure:e,lines:t,action:n}){let r=()=>P.
set(null),s=()=>{r(),n?.perform()};return o("div",{class:e?"notice failure":"notice",children:[o("div",{children:t.map(i=>o(
"p",{children:i},i))}),n&&o("button",{type:"button",onClick:s,children:n.label}),o("button",{type:"button",onClick:r,children:"\
Dismiss"})]})}function Ee({text:e,table:t}){let n=t?.remedies.find(({advice:i})=>e.includes(i));if(!t||!n)return o(S,{children:e});let[
r="",...s]=e.split(n.advice);return o(S,{children:[r.replace(/write $/,""),o("button",{type:"button",class:"inline",onClick:()=>Se(
{path:t.path,value:n.mended}),children:["set ",n.key.replaceAll("_"," "),": ",O(n.value)]}),s.join(n.advice)]})}function J(e){let t=e.replaceAll("_"," ");return/^[a-z]{3}/.test(t)?t.charAt(0).toUpperCase()+t.slice(1):t}function $(e,t){
return`${e.toLocaleString("en")} ${t}${e===1?"":"s"}`}function k(...e){return e.filter(Boolean).join(" ")}var Rt=4;function Ne(e,{kind:t,name:n}){return e.errors.filter(r=>{let s=r.table===null?void 0:e.tables[r.table];return D(
s?.path??r.path,[t,n])})}function Vt(e,t){if(t.table!==null)return T("data",t.table);let n=Nn(e,t);return n?T("analysis",
n.name):T("text")}function Nn(e,t){return e.analyses.find(({kind:n,name:r})=>D(t.path,[n,r]))}function Do(e,t){let n=Nn(
e,t);return!n||!t.path||se.value.screen==="text"?t.where:[n.title,...t.path.slice(2).map(J)].join(" \u203A ")}function j({
errors:e}){let{study:t}=g();return e.length===0?null:o("div",{class:"warnings errors",children:[e.slice(0,Rt).map(n=>o("\
p",{children:[o("a",{href:Vt(t,n),children:Do(t,n)}),":"," ",o(Ee,{text:n.text,table:t.tables[n.table??-1]})]},n.where+n.
text)),e.length>Rt&&o("p",{children:["And ",$(e.length-Rt,"more error"),"."]})]})}var Bo=120,Te=new F(null),Ce=new F(null);async function Pe(){await wn(),P.set(null),se.value.screen!=="results"&&G("resu\
lts");let e=await Pn(ge("run"));e?.state==="Failed"&&Q(e.failure),e?.state==="Cancelled"&&re("The run was cancelled.")}function Tn(){
ge("cancel").catch(Q)}async function Cn(){await Pn(H("run"))}async function Pn(e){try{let t=await e;for(;t.state==="Runn\
ing";)Te.set(t),await new Promise(n=>setTimeout(n,Bo)),t=await H("run");return t.run!==null&&t.run!==Ce.value?.run&&Ce.set(
await H("results")),t}catch(t){return Q(t),null}finally{Te.set(null)}}function Rn({shown:e}){let{study:t}=g(),n=M(Ce)?.analyses??[],r=["analysis","explore","results"].includes(e.screen)?e.item:
"",s=t.tables.map((l,c)=>({screen:"data",item:String(c),label:l.file,detail:t.analyses.length>1?t.analyses.find(({name:p})=>p===
l.path[1])?.title:void 0,errors:t.errors.filter(p=>p.table===c).length})),i=t.analyses.map(l=>({screen:"analysis",item:l.
name,label:l.title,errors:Ne(t,l).length})),a=n.map(({name:l,title:c})=>({screen:"results",item:l,label:c}));return o("n\
av",{class:"sidebar","aria-label":"Steps",children:[o("p",{class:"brand",children:[o("img",{src:"/icon.svg",alt:"",width:"\
26",height:"26"})," Baranov"]}),o("ol",{children:[o(Fe,{href:T("data"),shown:e,entries:[...s,{screen:"start",label:"Add \
files\u2026"}],children:"Data"}),o(Fe,{href:T("analysis",r),shown:e,entries:[...i,{screen:"add",label:"Add an analysis\u2026"},
{screen:"shared",label:"Whole study"}],children:"Analyses"}),o(Fe,{href:T("results"),shown:e,entries:a.length>1?a:[],screen:"\
results",children:"Results"}),o(Fe,{href:T("explore",r),shown:e,entries:i.map(l=>({...l,screen:"explore"})),children:"Ex\
plore"}),o(Fe,{href:T("text"),shown:e,entries:[],screen:"text",children:"Study file"})]})]})}function Fe({href:e,shown:t,
entries:n,screen:r,children:s}){let i=r===t.screen||n.some(a=>a.screen===t.screen);return o("li",{children:[o("a",{class:"\
step",href:e,"aria-current":i?"step":void 0,children:s}),i&&n.length>0&&o("ul",{children:n.map(a=>o(Wo,{entry:a,shown:t},
T(a.screen,a.item)))})]})}function Wo({entry:e,shown:t}){let{screen:n,item:r="",label:s,detail:i,errors:a=0}=e,l=n===t.screen&&
r===t.item;return o("li",{children:o("a",{href:T(n,r),"aria-current":l?"page":void 0,children:[s,i&&o("small",{children:i}),
a>0&&o("small",{class:"error",children:$(a,"error")})]})})}function Vn(){let{catalogue:e,study:t}=g(),n=t.analyses.map(({name:s})=>s);async function r(s){let i=Je(s.name,n);await Se(
{path:[s.name,i],value:{}})&&G("analysis",i)}return o(S,{children:[o("h1",{children:"Add an analysis"}),o("p",{class:"le\
ad",children:"Choose a method. Its form then asks for the data and the assumptions."}),o("div",{class:"cards",children:e.
kinds.map(s=>o("button",{type:"button",onClick:()=>r(s),children:[s.title,o("small",{children:s.name})]},s.name))})]})}function An({study:e},t,n,r){if(t.use==="File")return e.files;let i=[...r.matchAll(/\[(\w+)\]/g)].map(([,c=""])=>c).flatMap(
c=>K(z(e.settings??{},[c]))),a=/\btable file\b/.test(r)?e.files:[],l=/column|heading/i.test(r)||n.path.includes("columns");
return[...i,...a,...l?At(e,n):[]]}function At(e,t){let n=e.tables.filter(r=>D(r.path,t.path.slice(0,2)));return[...new Set(
n.flatMap(r=>r.columns.map(s=>s.heading)))].filter(Boolean)}function Y({label:e,text:t,onEnter:n,placeholder:r,suggestions:s=[],isRequired:i,isShort:a}){let l=Qe(),c=W(null),[p,u]=v(
null),[h,_]=v(null);function d(y,b){c.current={typed:y,over:c.current?.over??t},u(y),b&&s.includes(y)&&m()}function f(){
c.current=null,u(null),_(null)}function m(){if(!c.current)return;let y=c.current.typed.trim(),b=y!==t&&(y!==""||!i);try{
b&&c.current.over!==t?w(y):b&&n(y),f()}catch(C){_(L(C))}}function w(y){let b=`${e} was changed elsewhere while you typed\
, so \u201C${y}\u201D was not saved.`;Q(b,{label:"Use what I typed",perform:()=>n(y)})}return o("span",{class:k("box",a&&
"short"),children:[o("input",{type:"text",class:k(p!==null&&"typing"),"aria-label":e,"aria-invalid":h!==null,autocomplete:"\
off",spellcheck:!1,list:s.length>0?l:void 0,placeholder:r,value:p??t,onInput:y=>d(y.currentTarget.value,[void 0,"insertR\
eplacementText"].includes(y.inputType)),onBlur:m,onKeyDown:y=>{y.key==="Enter"&&m(),y.key==="Escape"&&f()}}),o("datalist",
{id:l,children:s.map(y=>o("option",{value:y},y))}),h&&o("span",{class:"error",role:"alert",children:h})]})}function On(e){let{shape:t,slot:n,label:r,help:s}=e,{study:i}=g(),a=K(n.value),[l,c]=v([]),[p,u]=v(null),h=[...new Set([
...a,...l])],_=m=>c(l.filter(w=>w!==m));for(let m of l)a.includes(m)&&_(m);function d(m){if(h.includes(m))throw new Error(
`\u201C${m}\u201D is already here.`);t.entry.type==="table"?n.at(m).set({}):c([...l,m]),u(m)}function f(m){_(m),n.at(m).
set(void 0)}return o("div",{class:"wide nested",children:[h.map(m=>we(Ho,{...e,key:m,name:m,startsOpen:m===p||h.length===
1,onRemove:f})),o("div",{class:"entry",children:o(Y,{label:`Add to ${r}`,text:"",placeholder:t.hasWholeKeys?"Add a year \
or age\u2026":"Add a name\u2026",suggestions:/heading/.test(s)?At(i,n):[],onEnter:d})})]})}function Ho({shape:e,slot:t,label:n,
help:r,name:s,startsOpen:i,onRemove:a}){let l=e.entry.type==="table",c=l?t.at(s).keptWhenEmpty():t.at(s),p=g().study.errors.
some(_=>D(_.path,c.path)),[u,h]=v(i||p);return o("div",{class:"entry",children:[o(Ot,{slot:c,name:s}),l&&o("button",{type:"\
button",class:"disclosure summary","aria-expanded":u,onClick:()=>h(!u),children:O(c.value)||"Nothing set"}),o("button",{
type:"button",class:"quiet","aria-label":`Remove ${s}`,onClick:()=>a(s),children:"Remove"}),(u||!l)&&o(ae,{shape:e.entry,
slot:c,label:`${n}, ${s}`,help:r}),o($e,{slot:c}),o(Mt,{slot:c})]})}function Ot({slot:e,name:t}){return e.canRename?o(Y,
{label:`Name of ${t}`,text:t,isRequired:!0,onEnter:n=>{e.rename(n)}}):o("span",{class:"box fixed-name",children:t})}var Z=class e{constructor(t,n,r,s,i=!1){this.path=t;this.value=n;this.write=r;this.holder=s;this.staysEmpty=i}path;value;write;holder;staysEmpty;static saved(t,n){
return new e(n,z(t.settings??{},n),Mn)}get canRename(){return this.write===Mn&&this.value!==void 0}at(t){return new e([...this.
path,t],z(this.value,[t]),this.write,this.staysEmpty?void 0:this)}item(t){let n=Array.isArray(this.value)?this.value:[],
r=[...this.path,String(t)];return new e(r,n[t],(s,i)=>{let a=xe(n[t],s.slice(r.length),i),l=n.toSpliced(t,1,...a===void 0?
[]:[a]);this.set(l.length>0?l:void 0)})}keptWhenEmpty(){return new e(this.path,this.value,this.write,this.holder,!0)}showing(t){
return new e(this.path,t,this.write,this.holder,this.staysEmpty)}writtenWhole(t){return new e(this.path,t,(n,r)=>this.set(
xe(t,n.slice(this.path.length),r)))}set(t){t===void 0&&this.value===void 0||(t===void 0&&this.holder&&K(this.holder.value).
length===1?this.holder.set(void 0):this.write(this.path,t))}rename(t){return Se({path:this.path,rename:t})}};function Mn(e,t){
Se({path:e,value:t??null})}function q(e){return e.type==="either"?e.options.flatMap(q):[e]}function le(e,t){switch(e.type){case"number":return typeof t==
"number";case"text":return typeof t=="string";case"flag":return typeof t=="boolean";case"list":return Array.isArray(t);case"\
map":return ve(t);case"table":return ve(t)&&(e.knownBy===null||e.knownBy in t);case"either":return e.options.some(n=>le(
n,t))}}function Lt(e){return e.type==="table"||e.type==="map"||e.type==="list"&&Lt(e.item)}function Re(e){return e.type===
"table"?e.keys.find(t=>t.isRequired&&t.shape.use==="File"):void 0}function Ln(e){return q(e)[0]?.use==="File"}function Ie(e,t){
let[n,...r]=t;return n===void 0?q(e):q(e).flatMap(s=>{if(s.type==="map")return Ie(s.entry,r);let i=s.type==="table"?s.keys.
find(a=>a.name===n):void 0;return i?Ie(i.shape,r):[]})}function Ft(e,t){return t.length===0?"":Ie(e,t.slice(0,-1)).flatMap(
r=>r.type==="table"?r.keys:[]).find(r=>r.name===t.at(-1))?.help??Ft(e,t.slice(0,-1))}function Fn(e){switch(e.type){case"\
number":return"Number";case"flag":return"Yes or no";case"text":return e.use==="File"?"File":e.choices.length>0?"Choice":
"Text";case"list":return"List";case"map":return e.hasWholeKeys?"By year or age":"By name";default:return Re(e)?"File, in\
 detail":e.type==="table"&&e.knownBy?`With \u201C${e.knownBy}\u201D`:"In detail"}}var $n=6;function ue({shape:e,slot:t,leading:n=[]}){let r=Uo(e,t),[s,i]=v(!1),[a,l]=v(""),c=K(t.value),p=W(new Set(Ko(r,
t))).current;if(!s)for(let f of[...c,...n])p.add(f);let u=r.keys.filter(f=>!p.has(f.name)),h=c.filter(f=>!r.keys.some(m=>m.
name===f)),_=({name:f,help:m})=>`${f} ${f.replaceAll("_"," ")} ${m}`.toLowerCase().includes(a.trim().toLowerCase()),d=f=>o(
et,{declared:f,slot:t.at(f.name)},f.name);return o(S,{children:[h.map(f=>o(It,{slot:t.at(f),label:f,help:"Baranov has no\
 such setting here.",children:o($t,{slot:t.at(f)})},f)),qo(r.keys.filter(f=>p.has(f.name))).map(d),u.length>0&&o("div",{
class:"more",children:[o("button",{type:"button",class:"disclosure","aria-expanded":s,onClick:()=>i(!s),children:$(u.length,
"more setting")}),s&&u.length>$n&&o("input",{type:"search",class:"typing","aria-label":"Find a setting",placeholder:"Fin\
d a setting",value:a,onInput:f=>l(f.currentTarget.value)})]}),s&&u.filter(_).map(d),s&&!u.some(_)&&o("p",{class:"note",children:"\
No other setting mentions that."})]})}function Uo(e,t){return e.filledBy!==null&&K(t.value).includes(e.filledBy)?{...e,keys:e.
keys.map(r=>({...r,isRequired:!1}))}:e}function Ko(e,t){let n=t.path.length===2,r=K(t.value).length===0,s=a=>Ln(a.shape)||
/no default|needed/i.test(a.help),i=a=>a.isRequired||a.name===e.knownBy||r&&(e.keys.length<=$n||n&&s(a));return e.keys.filter(
i).map(a=>a.name)}function qo(e){let t=n=>q(n.shape).some(r=>r.type==="map"&&r.entry.type==="table");return[...e.filter(
n=>!t(n)),...e.filter(t)]}function nt(e,t){let r=e.analyses.find(({kind:s,name:i})=>s===t.path[0]&&i===t.path[1])?.years??e.analyses.flatMap(s=>s.
years);return[...new Set(r)].sort((s,i)=>s-i)}function ot(e){return Array.isArray(e)?e.filter(t=>typeof t=="number"):[]}
function tt(e,t){return e<0?t.at(e):e}function rt(e,t){let n=e.map(s=>tt(s,t)),r=[];for(let s of t){let i=r.at(-1);i&&!n.
includes(s)?i.last=s:r.push({first:s,last:s})}return r}function In(e,t,n){let r=e.filter(s=>tt(s,n)!==t);return r.length<
e.length?r:[...e,t].sort((s,i)=>(tt(s,n)??s)-(tt(i,n)??i))}function st({first:e,last:t}){return e===t?String(e):`${e}\u2013${t}`}function Dn({slot:e,inherited:t}){let{study:n}=g(),r=nt(n,e),s=e.value??t,i=typeof s=="string"?z(n.settings??{},["period\
s",s]):void 0,a=Go(i??s,r),l=k("sketch",e.value===void 0&&"inherited");if(!a||r.length<2)return o("span",{class:l,children:O(
s)||"default"});let c=rt(a,r);return o("span",{class:l,title:c.map(st).join(", "),children:[o("span",{class:"bars","aria\
-hidden":"true",children:c.map(({first:p,last:u})=>o("span",{style:{flexGrow:u-p+1}},p))}),typeof s=="string"?s:$(c.length,
"period")]})}function Go(e,t){return e==="year"?t:e==="constant"?[]:Array.isArray(e)?ot(e):null}function Bn({shape:e,slot:t,label:n}){let{study:r}=g(),[s,i]=v(null),a=e.entry,l=K(t.value),c=Z.saved(r,t.path.slice(0,2)),
p=d=>typeof d=="string"||Array.isArray(d),u=a.keys.filter(d=>l.some(f=>t.at(f).at(d.name).value!==void 0)||p(c.at(d.name).
value)),h=(u.length>0?u:a.keys.slice(0,2)).map(d=>d.name);function _(d,f){let m=Je(d,l);t.at(m).set(f),i(m)}return o("di\
v",{class:"wide model-set",children:[l.length>0&&o("table",{"aria-label":n,children:[o("thead",{children:o("tr",{children:[
o("th",{scope:"col",children:"Model"}),h.map(d=>o("th",{scope:"col",children:J(d)},d)),o("td",{})]})}),l.map(d=>o(zo,{name:d,
shape:a,slot:t.at(d).keptWhenEmpty(),analysis:c,quantities:h,isOpen:d===s,onToggle:()=>i(d===s?null:d),onCopy:f=>_(d,f)},
d))]}),o("button",{type:"button",onClick:()=>_(`m${l.length+1}`,{}),children:"Add a model"})]})}function zo({name:e,shape:t,
slot:n,analysis:r,quantities:s,isOpen:i,onToggle:a,onCopy:l}){let c=g().study.errors.some(p=>D(p.path,n.path));return o(
"tbody",{class:k(i&&"open",c&&"has-error"),children:[o("tr",{children:[o("td",{children:o(Ot,{slot:n,name:e})}),s.map(p=>o(
"td",{children:o(Dn,{slot:n.at(p),inherited:r.at(p).value})},p)),o("td",{class:"actions",children:[o("button",{type:"but\
ton",class:"disclosure","aria-label":`Edit ${e}`,"aria-expanded":i,onClick:a,children:"Edit"}),o("button",{type:"button",
class:"quiet","aria-label":`Copy ${e}`,onClick:()=>l(n.value??{}),children:"Copy"}),o("button",{type:"button",class:"qui\
et","aria-label":`Remove ${e}`,onClick:()=>n.set(void 0),children:"Remove"})]})]}),i&&o("tr",{children:o("td",{colSpan:s.
length+2,children:o(ue,{shape:t,slot:n,leading:s})})})]})}function B({label:e,value:t,choices:n,onChoose:r}){let s=n.map(i=>typeof i=="string"?{value:i,label:i}:i);return s.some(
i=>i.value===t)||s.push({value:t,label:t}),o("select",{"aria-label":e,value:t,onChange:i=>r(i.currentTarget.value),children:s.
map(i=>o("option",{value:i.value,children:i.label},i.value))})}var jo=/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;function De(e){let t=e.replace("\u2212","-");if(jo.test(t)&&Number.isFinite(
Number(t)))return Number(t);throw new Error(`\u201C${e}\u201D is not a number. Write it as in 0.15 or 1200, with no comma or \
unit.`)}function Wn(e){if(/\d,\d/.test(e))throw new Error("Put a space after each comma, and write decimals with a point\
.");return e.split(/[\s,;]+/).filter(Boolean).map(De)}var Hn={value:"",label:"Not set"};function Un({slot:e,label:t}){let n=r=>e.set(r===""?void 0:De(r));return o(Y,{label:t,
text:O(e.value),isShort:!0,onEnter:n})}function it({slot:e,label:t}){let n=r=>e.set(r===""?void 0:Wn(r));return o(Y,{label:t,
text:O(e.value),placeholder:"Numbers, with commas",onEnter:n})}function Kn({slot:e,label:t}){let n=[Hn,{value:"true",label:"\
Yes"},{value:"false",label:"No"}],r=s=>e.set(s===""?void 0:s==="true");return o(B,{label:t,value:O(e.value),choices:n,onChoose:r})}
function qn({shape:e,slot:t,label:n,help:r}){let s=g(),i=O(t.value),a=l=>t.set(l===""?void 0:l);return e.choices.length>
0?o(B,{label:n,value:i,choices:[Hn,...e.choices],onChoose:a}):o(Y,{label:n,text:i,suggestions:An(s,e,t,r),onEnter:a})}function Gn(e){let{slot:t,label:n}=e,r=nt(g().study,t),s=ot(t.value),i=a=>t.set(In(s,a,r));return o(S,{children:[o(it,{...e,
label:`${n}: years in which a period starts`}),r.length>1&&o(Yo,{label:n,years:r,starts:s,onToggle:i})]})}function Yo({label:e,
years:t,starts:n,onToggle:r}){let[s,i]=v(1),a=rt(n,t);function l(c){let u={ArrowLeft:s-1,ArrowRight:s+1,Home:1,End:t.length-
1}[c.key];u!==void 0&&(c.preventDefault(),c.currentTarget.querySelectorAll("button")[u]?.focus())}return o("div",{class:"\
wide",children:[o("div",{class:"timeline",role:"toolbar","aria-label":`Periods of ${e}`,onKeyDown:l,children:t.map((c,p)=>{
let u=a.findLastIndex(({first:_})=>_<=c),h=p>0&&a[u]?.first===c;return o("button",{type:"button",class:k(u%2===1&&"other"),
"aria-label":`A period starts in ${c}`,"aria-pressed":h,disabled:p===0,tabIndex:p===Math.min(s,t.length-1)?0:-1,onFocus:()=>i(
p),onClick:()=>r(c),children:o("span",{children:c})},c)})}),o("p",{class:"note",children:[a.map(st).join(", "),". Click \
a year to start a period there, or to join it to the last."]})]})}function zn(e){let{shape:t,slot:n,label:r}=e,s=q(t),i=s.findIndex(u=>le(u,n.value)),[a,l]=Bt(n,i<0?void 0:i,0),c=s[a]??t;
function p(u){let h=Qo(n.value,c,s[u]??t);h!==void 0&&n.set(h),l(u)}return o(S,{children:[o("span",{class:"form-menu",children:o(
B,{label:`Form of ${r}`,value:String(a),choices:s.map((u,h)=>({value:String(h),label:Fn(u)})),onChoose:u=>p(Number(u))})}),
we(Dt,{...e,key:a,shape:c})]})}function Dt(e){let{shape:t,slot:n,isBlank:r}=e,s=n.value!==void 0&&(r||!le(t,n.value));return o(
S,{children:[o(ae,{...e,slot:s?n.showing(void 0):n}),s&&o("span",{class:"wide note",children:["Until you fill this in, i\
t is still ",O(n.value),"."]})]})}function Bt(e,t,n){let r=JSON.stringify(e.value),[s,i]=v(null),a=s!==null&&s.over===r;
return s&&!a&&i(null),[a?s.form:t??n,l=>i({form:l,over:r})]}function Qo(e,t,n){if(e===void 0||!le(t,e))return;if(n.type===
"list"&&le(n.item,e))return[e];let[r,s]=[Re(t),Re(n)];return s&&t.use==="File"?{[s.name]:e}:r&&n.use==="File"?z(e,[r.name]):
void 0}var at={label:"Not set"},lt=[at,{label:"Known",type:"number"},{label:"Estimated once",value:"constant"},{label:"Estimate\
d by year",value:"year"},{label:"Estimated by period",type:"list"},{label:"Estimated by age",value:"age"},{label:"Name o\
r formula",type:"text"},{label:"In detail",type:"table"}];function jn(e){let{shape:t,slot:n,label:r,help:s}=e,i=q(t),a=Jo(
n.value),[l,c]=Bt(n,a,at),p=i.find(({type:h})=>h===l.type);function u(h){let _=lt.find(d=>d.label===h)??at;_.type===void 0&&
n.set(_.value),c(_)}return o(S,{children:[o("span",{class:"form-menu",children:o(B,{label:`Form of ${r}`,value:l.label,choices:lt.
map(h=>h.label),onChoose:u})}),p&&we(Dt,{...e,key:l.label,shape:p,isBlank:l!==a,help:`${s} [periods] [ages]`})]})}function Jo(e){
if(e===void 0)return at;let t={number:"number",string:"text",object:"table"},n=Array.isArray(e)?"list":t[typeof e];return lt.
find(r=>r.value===e)??lt.find(r=>r.type===n)}function Yn({shape:e,slot:t,label:n,help:r}){let s=Array.isArray(t.value)?t.value.length:0,i=Array.from({length:s+1},(a,l)=>l);
return o("div",{class:"wide nested",children:i.map(a=>o("div",{class:"entry",children:[o("span",{class:"kind",children:a<
s?a+1:"New"}),o(ae,{shape:e.item,slot:t.item(a),label:`${n}, item ${a+1}`,help:r}),a<s&&o("button",{type:"button",class:"\
quiet",onClick:()=>t.item(a).set(void 0),children:"Remove"})]},a))})}function ae(e){let{shape:t,slot:n}=e,r=le(t.type==="table"?{...t,knownBy:null}:t,n.value);if(n.value!==void 0&&!r)return o(
$t,{slot:n});if(t.use==="ModelQuantity")return o(jn,{...e});if(t.use==="Periods")return o(Gn,{...e});switch(t.type){case"\
number":return o(Un,{...e});case"flag":return o(Kn,{...e});case"text":return o(qn,{...e,shape:t});case"list":return t.item.
type==="number"?o(it,{...e}):o(Yn,{...e,shape:t});case"either":return o(zn,{...e});case"map":return t.entry.use==="Model"?
o(Bn,{...e,shape:t}):o(On,{...e,shape:t});case"table":return o("div",{class:"wide nested",children:o(ue,{shape:t,slot:n})})}}
function $t({slot:e}){return o("span",{children:[o("code",{children:O(e.value)})," ",o("button",{type:"button",onClick:()=>e.
set(void 0),children:"Remove"})]})}function et({declared:e,slot:t}){let{name:n,help:r,shape:s,isRequired:i}=e,[a,l]=v(i),c=J(n),p=t.value!==void 0,u=q(s).slice(
0,1).some(Lt)&&!i;function h(){t.set(void 0),l(!1)}return o(It,{slot:t,label:c,help:r,isRequired:i&&!p,children:[u&&o("b\
utton",{type:"button","aria-label":`${p||a?"Clear":"Set"} ${c}`,onClick:p||a?h:()=>l(!0),children:p||a?"Clear":"Set\u2026"}),
(!u||p||a)&&o(ae,{shape:s,slot:t,label:c,help:`${r} ${s.expects}`})]})}function It({slot:e,label:t,help:n,isRequired:r,children:s}){
let i=Qe();return o("fieldset",{class:k("field",e.value!==void 0&&"is-set"),"aria-label":t,"aria-describedby":i,children:[
o("span",{class:"name",children:[t," ",r&&o("small",{children:"needed"})]}),s,o("span",{class:"help",id:i,children:n.replaceAll(
"`","")}),o($e,{slot:e}),o(Mt,{slot:e})]})}function Mt({slot:e}){let t=g().study.errors.filter(n=>ie(n.path,e.path));return o(
S,{children:t.map(n=>o("span",{class:"wide error",children:n.text},n.text))})}function $e({slot:e}){let t=g().study.comments.
filter(n=>ie(n.path,e.path));return t.length===0?null:o("span",{class:"wide comment",children:t.map(n=>n.text).join(" ")})}function Qn({analysis:e}){let{catalogue:t,study:n}=g(),r=t.kinds.find(({name:u})=>u===e.kind),s=Z.saved(n,[e.kind,e.name]).
keptWhenEmpty(),i=Ne(n,e),a=n.tables.filter(u=>D(u.path,s.path)),l=[...i.map(u=>u.text),...a.flatMap(u=>u.doubts)];async function c(u){
await s.rename(u)&&G("analysis",u)}function p(){s.set(void 0),re(`${e.title} was removed. Undo brings it back.`)}return o(
S,{children:[o("div",{class:"screen-head",children:[o("h1",{children:[e.title," ",o("span",{class:"kind",children:r?.title})]}),
o("span",{class:"kind",children:"Name"}),o(Y,{label:"Name of the analysis",text:e.name,isRequired:!0,onEnter:u=>{c(u)}}),
o("button",{type:"button",onClick:p,children:"Remove"})]}),o($e,{slot:s}),o(j,{errors:i}),r&&o(ue,{shape:r.shape,slot:s,
leading:Zo(l)})]})}function Zo(e){return e.flatMap(t=>[...t.matchAll(/(\w+)[\w.]* = /g)].map(([,n=""])=>n))}function Jn(){let{catalogue:e,study:t}=g();return o(S,{children:[o("h1",{children:"Whole study"}),o("p",{class:"lead",children:"\
Settings that every analysis shares."}),e.shared.keys.map(n=>o(et,{declared:n,slot:Z.saved(t,[n.name])},n.name))]})}function Zn({table:e,position:t,column:n}){let{heading:r,role:s,unit:i,units:a}=n,l=s!==""&&e.columns.some(u=>u.role===s&&
u.position<n.position&&/^\d/.test(r)),c=[...new Set([...e.roles,s])].filter(Boolean),p=u=>{A("column",{table:t,column:n.
position,...u})};return o("th",{scope:"col",class:k(s===""&&"unused",l&&"narrow"),children:[o("span",{class:"heading",children:r||
"No heading"}),r!==""&&o(B,{label:`Role of ${r}`,value:s,choices:[{value:"",label:"not used"},...c.map(u=>({value:u,label:u.
replaceAll("_"," ")}))],onChoose:u=>p({role:u})}),a.length>0&&o(B,{label:`Unit of ${r}`,value:i,choices:[...i===""?[{value:"",
label:"no unit"}]:[],...a],onChoose:u=>p({unit:u})})]})}function Xn({table:e,index:t,row:n}){let r=n?.errors??[],s=a=>r.some(l=>l.column===a),i=e.leftOut.length>0;return o(S,{children:[
o("tr",{"aria-rowindex":t+2,class:k(n?.leftOut&&"left-out"),children:[o("td",{class:k("line",s(null)&&"bad"),children:n?.
line}),e.columns.map(({position:a,role:l})=>o("td",{class:k(s(a)&&"bad",l===""&&"unused"),children:n?.cells[a]},a)),i&&o(
"td",{class:"reason",children:n?.leftOut})]}),r.map(a=>o("tr",{class:"remedy",children:o("td",{colSpan:e.columns.length+
(i?2:1),children:o("span",{children:o(Ee,{text:a.text,table:e})})})},`${a.column} ${a.text}`))]})}var eo=26,Xo=8e6;function to({table:e,position:t,rows:n}){let r=W(null),[s,i]=v({whole:0,forRows:0}),[a,l]=v(0),c=g().study.
errors.some(m=>m.table===t);ne(()=>{let m=r.current,w=m?.querySelector("thead");if(!m||!w)return;let y=()=>i({whole:m.clientHeight,
forRows:m.clientHeight-w.offsetHeight}),b=new ResizeObserver(y);return b.observe(m),b.observe(w),()=>b.disconnect()},[]);
let p=n.total??0,u=Math.max(1,Math.floor(s.forRows/eo)),h=Math.max(0,p-(c?1:u)),_=Math.min(h*eo,Xo),d=_>0?Math.round(Math.
min(1,a/_)*h):0,f=Array.from({length:Math.min(u+1,p-d)},(m,w)=>d+w);return I(()=>n.bringIntoView(d,u+1),[n,d,u]),o("sect\
ion",{ref:r,class:"grid","aria-label":`Rows of ${e.file}`,tabIndex:0,onScroll:m=>l(m.currentTarget.scrollTop),children:o(
"div",{class:"space",style:{height:`${s.whole+_}px`},children:o("div",{class:"window",style:{height:`${s.whole}px`},children:[
o("table",{"aria-rowcount":p+1,children:[o("thead",{children:o("tr",{children:[o("th",{scope:"col",class:"line",children:"\
Row"}),e.columns.map(m=>o(Zn,{table:e,position:t,column:m},m.position)),e.leftOut.length>0&&o("th",{scope:"col",class:"r\
eason",children:"Left out because"})]})}),o("tbody",{children:f.map(m=>o(Xn,{table:e,index:m,row:n.at(m)},m))})]}),p===0&&
o("p",{class:"note",children:n.failure??(n.total===null?"Reading\u2026":"There are no such rows.")})]})})})}function no({path:e}){let{catalogue:t,study:n}=g(),r=t.kinds.find(({name:l})=>l===e[0]),s=r&&Ie(r.shape,e.slice(2)).find(
Re);if(s?.type!=="table")return o("p",{class:"note",children:"This table's settings are in the form of its analysis."});
let i=Z.saved(n,e),a=typeof i.value=="string"?i.writtenWhole({file:i.value}):i;return o("div",{class:"reading-options",children:o(
ue,{shape:s,slot:a,leading:["sheet","range","where","missing"]})})}var Wt=200,er=409;function oo(e,t,n){let[r,s]=v(0),[i,a]=v(0),[l,c]=v([]),[p,u]=v(null);return I(()=>{let h=new AbortController,
_=d=>H("rows",{stamp:e,show:n,table:String(t),from:String(d*Wt)},h.signal);return Promise.all([...new Set([r,i])].map(_)).
then(d=>{c(d),u(null)},d=>{let f=d instanceof oe&&d.status===er;!h.signal.aborted&&!f&&u(L(d))}),()=>h.abort()},[e,t,n,r,
i]),Le(()=>({total:l[0]?.total??null,failure:p,at:h=>l.map(_=>_.rows[h-_.from]).find(Boolean),bringIntoView:(h,_)=>{s(Math.
floor(h/Wt)),a(Math.floor((h+_)/Wt))}}),[l,p])}function ro({table:e,position:t}){let{study:n}=g(),[r,s]=v("all"),[i,a]=v(!1),l=n.analyses.find(({name:m})=>m===e.path[1]),
c=m=>D(m,e.path)||ie(m,e.path.slice(0,2)),p=n.errors.filter(m=>m.table===t||c(m.path)),u=p.filter(m=>m.isInRow),h=e.path.
at(-1)??"",_=[{value:"all",label:"All rows"},...u.length>0?[{value:"errors",label:"Rows with errors"}]:[],...e.leftOut.length>
0?[{value:"left-out",label:"Rows left out"}]:[]],d=_.some(({value:m})=>m===r)?r:"all",f=oo(n.stamp,t,d);return o("div",{
class:"fill",children:[o("div",{class:"screen-head",children:[o("h1",{children:e.file}),_.length>1&&o(B,{label:"Rows to \
show",value:d,choices:_,onChoose:s}),o("button",{type:"button",class:"disclosure","aria-expanded":i,onClick:()=>a(!i),children:"\
How it is read"})]}),o("p",{class:"lead",children:[f.total!==null&&`${$(f.total,"row")}${d==="all"?"":" shown"}. `,"Read\
 ",h!=="file"&&`as \u201C${J(h)}\u201D `,"for"," ",o("a",{href:T("analysis",l?.name),children:l?.title}),"."," ",[...e.leftOut.
map(m=>`${m}.`),...e.notes].join(" ")]}),o(j,{errors:p.filter(m=>!m.isInRow)}),u.length>0&&d!=="errors"&&o("p",{class:"w\
arnings errors",children:["The rows have ",$(u.length,"error"),". Mend the file that is in this study's folder, and this\
 page will follow."," ",o("button",{type:"button",class:"inline",onClick:()=>s("errors"),children:"Show just those rows"})]}),
e.doubts.length>0&&o("div",{class:"warnings",children:e.doubts.map(m=>o("p",{children:o(Ee,{text:m,table:e})},m))}),i&&o(
no,{path:e.path}),o(to,{table:e,position:t,rows:f},d)]})}var so=1e3;async function ut(e){let t=[],n=[];for(let r of e){re(`Copying ${r.name}\u2026`);try{let s=await tr(r);t.push(
s),s!==r.name&&n.push(`The folder already has a ${r.name}, so this one is ${s}.`)}catch(s){n.push(`${r.name} was not cop\
ied. ${L(s)}`)}}if(P.set(null),t.length>0&&await Ht(t),n.length>0){let r=t.length<e.length||P.value?.isFailure===!0;P.set(
{isFailure:r,lines:[...n,...P.value?.lines??[]]})}}async function Ht(e){let t=N.value?.analyses.map(s=>s.name)??[],n=(s="")=>!t.
includes(s);if(!await A("draft",{files:e})||!N.value)return;let r=N.value.tables.findIndex(s=>n(s.path[1]));r>=0?G("data",
r):G("analysis",N.value.analyses.find(s=>n(s.name))?.name)}function tr(e){if(e.size>so*2**20)throw new Error(`It is larg\
er than the limit of ${so} MB. Check that it is the right file, or split it.`);return bn(e)}function io(){let{study:e}=g(),t=e.text.trim()==="";return o(S,{children:[o("h1",{children:t?"Start a study":"Add files"}),
o("p",{class:"lead",children:["Baranov looks at your files, and sets up the analyses that they allow. Or"," ",o("a",{href:T(
"add"),children:"choose an analysis yourself"}),"."]}),o(nr,{}),e.unusedFiles.length>0&&o(or,{files:e.unusedFiles}),t&&o(
rr,{})]})}function nr(){let e=W(null);function t(n){ut([...n.files??[]]),n.value=""}return o("div",{class:"drop-zone",children:[
o("strong",{children:"Drop CSV, Excel, ASAP, SAM, IRATE or MARK files here"}),o("button",{type:"button",class:"primary",
onClick:()=>e.current?.click(),children:"Choose files\u2026"}),o("span",{class:"kind",children:"They are copied into thi\
s folder. They replace nothing, and never leave this computer."}),o("input",{ref:e,type:"file",multiple:!0,hidden:!0,onChange:n=>t(
n.currentTarget)})]})}function or({files:e}){let[t,n]=v([]),r=e.filter(i=>t.includes(i)),s=i=>n(t.includes(i)?t.filter(a=>a!==
i):[...t,i]);return o(S,{children:[o("h2",{children:"In this folder, and not yet used"}),o("div",{class:"file-list",children:e.
map(i=>o("label",{children:[o("input",{type:"checkbox",checked:t.includes(i),onChange:()=>s(i)})," ",i]},i))}),o("button",
{type:"button",disabled:r.length===0,onClick:()=>Ht(r),children:"Use the ticked files"})]})}function rr(){async function e(t){
await A("example",{name:t})&&G("analysis")}return o(S,{children:[o("h2",{children:"Or try an example"}),o("div",{class:"\
cards",children:g().catalogue.examples.map(({name:t,title:n})=>o("button",{type:"button",onClick:()=>e(t),children:[n,o(
"small",{children:t})]},t))})]})}var sr=new Intl.Collator("en",{numeric:!0});function ao({rows:e,isNumeric:t},n){if(!n)return e;let r=n.direction==="asce\
nding"?1:-1,s=c=>c[n.column]??"";if(!t[n.column])return e.toSorted((c,p)=>r*sr.compare(s(c),s(p)));let i=c=>ir(s(c)),a=e.
filter(c=>!Number.isNaN(i(c))),l=e.filter(c=>Number.isNaN(i(c)));return[...a.sort((c,p)=>r*(i(c)-i(p))),...l]}function ir(e){
let t=e.replaceAll(",","").replaceAll("\u2212","-");return Number.parseFloat(t.replace(/^[<>≤≥]\s*/,""))}function Be({table:e}){let{caption:t,headings:n,isNumeric:r,note:s,isDetail:i}=e,[a,l]=v(null);function c(p){a?.column!==
p?l({column:p,direction:"ascending"}):l(a.direction==="ascending"?{column:p,direction:"descending"}:null)}return o(S,{children:[
o("div",{class:"table",children:o("table",{"aria-label":t,children:[!i&&o("caption",{children:t}),o("thead",{children:o(
"tr",{children:n.map((p,u)=>o("th",{scope:"col",class:k(r[u]&&"number"),"aria-sort":a?.column===u?a.direction:void 0,children:o(
"button",{type:"button",class:"sort","aria-label":p||`Column ${u+1}`,onClick:()=>c(u),children:p})},u))})}),o("tbody",{children:ao(
e,a).map((p,u)=>o("tr",{children:p.map((h,_)=>o(ar,{text:h,isNumeric:r[_]===!0},_))},u))})]})}),s&&o("p",{class:"note",children:s})]})}
function ar({text:e,isNumeric:t}){if(!t)return o("td",{children:e});let[,n=e,r]=e.match(/^(.+?) \[(.*)\]$/)??[];return o(
"td",{class:"number",children:[n," ",r&&o("small",{children:r})]})}function lo({section:e}){let{name:t,failure:n,findings:r,warnings:s,exhibits:i,methods:a,references:l,tables:c}=e;return o(
S,{children:[o(ce,{look:"findings",lines:r}),o(ce,{look:"warnings",lines:n?[`Not finished: ${n}`,...s]:s}),ur(i).map(cr),
a.length>0&&o("h2",{children:"Methods"}),o(ce,{look:"method",lines:a}),o(ce,{look:"reference",lines:l}),c.length>0&&o("h\
2",{children:"Tables, in full"}),o("p",{class:"file-list",children:c.map(p=>o("a",{href:ye("download",{name:`${t}/${p}.c\
sv`}),download:!0,children:[p,".csv"]},p))})]})}function ce({look:e,lines:t}){return t.length===0?null:o("div",{class:e,
children:t.map(n=>o("p",{children:n},n))})}function lr({figures:e}){return o("div",{class:"figures",children:e.map(({source:t,
title:n,caption:r,width:s,height:i,isSmall:a})=>o("figure",{class:k(a&&"small"),children:[o("img",{src:t,alt:n,width:s,height:i,
loading:"lazy"}),o("figcaption",{children:r})]},t))})}function ur(e){let t=[];for(let n of e){let r=t.at(-1);n.type!=="f\
igure"?t.push(n):Array.isArray(r)?r.push(n):t.push([n])}return t}function cr(e,t){return Array.isArray(e)?o(lr,{figures:e},
t):e.type==="heading"?o("h2",{children:e.text},t):e.isDetail?o("details",{children:[o("summary",{children:e.caption}),o(
Be,{table:e})]},t):o(Be,{table:e},t)}var dr=250,ct=class{constructor(t,n){this.analysis=t;this.show=n}analysis;show;request=null;waiting=null;isOverdue=!1;ask(t){
this.waiting=t,this.request?this.isOverdue&&this.request.abort():this.sendWaiting()}stop(){this.waiting=null,this.request?.
abort()}async sendWaiting(){for(;this.waiting;){let t=this.waiting;this.waiting=null,await this.send(t)}this.request=null}async send(t){
let n=new AbortController;this.request=n,this.isOverdue=!1;let r=setTimeout(()=>{this.isOverdue=!0,this.waiting&&n.abort()},
dr);try{this.show({moves:t,comparison:await ge("explore",{analysis:this.analysis,moves:t},n.signal)})}catch(s){n.signal.
aborted||this.show({moves:t,failure:L(s)})}clearTimeout(r)}};function uo({analysis:e,moves:t,onMove:n}){let{catalogue:r,study:s}=g(),i=s.analyses.find(({name:f})=>f===e)?.kind,a=r.kinds.
find(({name:f})=>f===i)?.shape??r.shared,[l,c]=v(null),[p,u]=v([]);I(()=>{H("sliders",{analysis:e}).then(c,Q)},[e,s.stamp]);
let h=f=>f.isUsual||p.includes(dt(f)),_=l?.filter(f=>!h(f)).map(dt)??[];function d({path:f,saved:m},w){let y=t.filter(b=>!ie(
b.path,f));n(w===void 0||w===m?y:[...y,{path:f,value:w}])}return o(S,{children:[l?.length===0&&o("p",{children:"This ana\
lysis assumes no value that a slider could move."}),l?.filter(h).map(f=>o(pr,{slider:f,help:Ft(a,f.path),moved:t.find(({
path:m})=>ie(m,f.path))?.value,onMove:m=>d(f,m)},dt(f))),_.length>0&&o(B,{label:"Add a slider",value:"",choices:[{value:"",
label:"Add a slider\u2026"},..._],onChoose:f=>u([...p,f])})]})}function dt({path:e}){return J(e.join(" \u203A "))}function pr({
slider:e,help:t,moved:n,onMove:r}){let{saved:s,start:i,least:a,most:l,step:c}=e,p=dt(e);return o("div",{class:k("slider",
n!==void 0&&"moved"),children:[o("strong",{children:p}),o(Y,{label:`${p}, exactly`,text:String(n??s??""),isShort:!0,onEnter:u=>r(
u===""?void 0:De(u))}),o("input",{type:"range","aria-label":p,min:a,max:l,step:c,value:n??i,onInput:u=>r(u.currentTarget.
valueAsNumber)}),o("small",{children:[t.replace(/\. .*/,".")," ",s===null?"Moving this sets one known value.":`Saved: ${s}\
.`]})]})}function co({analysis:e}){let t=Ne(g().study,e);return o(S,{children:[o("h1",{children:[e.title," ",o("span",{class:"kin\
d",children:"What if the assumptions were different?"})]}),t.length>0&&o("p",{class:"lead",children:"Mend these errors f\
irst."}),t.length>0?o(j,{errors:t}):o(fr,{analysis:e.name})]})}function fr({analysis:e}){let{stamp:t}=g().study,[n,r]=v(
[]),[s,i]=v(null),a=Le(()=>new ct(e,i),[e]);return ne(()=>a.ask(n),[a,n,t]),I(()=>()=>a.stop(),[a]),o("div",{class:"expl\
orer",children:[o("div",{class:"sliders",children:[o(uo,{analysis:e,moves:n,onMove:r}),o("p",{class:"buttons",children:[
o("button",{type:"button",class:"primary",disabled:n.length===0,onClick:()=>A("keep",{analysis:e,moves:n}),children:"Kee\
p as a scenario"}),o("button",{type:"button",disabled:n.length===0,onClick:()=>r([]),children:"Reset"})]}),o("p",{class:"\
note",children:"Nothing is saved until you keep it. Slow checks, such as restarts and retrospectives, are left out here."})]}),
o("div",{class:k("pictures",s?.moves!==n&&"behind"),"aria-busy":s?.moves!==n,children:s?o(mr,{...s}):o("p",{class:"note",
children:"Fitting the saved study\u2026"})})]})}function mr({comparison:e,failure:t=""}){if(!e)return o(ce,{look:"warnin\
gs",lines:[t]});let{figures:n,finding:r,warnings:s,table:i}=e;return o(S,{children:[o("div",{class:"plots",children:[n.map(
({source:a,title:l,caption:c,width:p,height:u})=>o("img",{src:a,alt:c,width:p,height:u},l)),o("div",{children:[o(ce,{look:"\
findings",lines:r?[r]:[]}),o(ce,{look:"warnings",lines:s})]})]}),i.rows.length>0&&o(Be,{table:i})]})}var hr=[{name:"report.html",label:"Report"},{name:"report.docx",label:"Word"},{name:"results.xlsx",label:"Excel"}];function po({
name:e}){let{study:t}=g(),n=M(Ce),r=M(Te)!==null;if(!n)return o(_r,{isRunning:r});let s=n.analyses.find(i=>i.name===e||n.
analyses.length===1);return o(S,{children:[o("div",{class:"screen-head",children:[o("h1",{children:[s?.title??"Findings",
" ",o("span",{class:"kind",children:s?.kind})]}),o("span",{class:"kind",children:"Download"}),hr.map(i=>o("a",{class:"bu\
tton",href:ye("download",{name:i.name}),download:i.name,children:i.label},i.name))]}),n.stamp!==t.stamp&&o("p",{class:"w\
arnings stale",role:"status",children:[o("strong",{children:"Out of date."})," The study or its data have changed since \
these results."," ",o("button",{type:"button",disabled:r,onClick:Pe,children:"Run again"})]}),o(j,{errors:t.errors}),s?o(
lo,{section:s},n.run):o(yr,{sections:n.analyses})]})}function _r({isRunning:e}){let{study:t}=g();function n(){return e?"\
The study is running. Its results will appear here.":t.analyses.length===0?o("a",{href:T("start"),children:"Start with y\
our data, or an example."}):t.errors.length>0?"Mend these errors, and then run the study.":"There are none yet. Press Ru\
n."}return o(S,{children:[o("h1",{children:"Results"}),o("p",{class:"lead",children:n()}),t.analyses.length>0&&o(j,{errors:t.
errors})]})}function yr({sections:e}){return o("dl",{children:e.map(({name:t,title:n,kind:r,findings:s,warnings:i,failure:a})=>o(
"div",{children:[o("dt",{children:[o("a",{href:T("results",t),children:n}),o("span",{class:"kind",children:r})]}),o("dd",
{children:[s[0]," ",a&&o("span",{class:"flag",children:["Not finished: ",a," "]}),i.length>0&&o("a",{class:"flag",href:T(
"results",t),children:$(i.length,"warning")})]})]},t))})}var gr=800;function fo(e){let t=`draft of ${e.folder}`,[n,r]=v(()=>JSON.parse(localStorage.getItem(t)??"null")),s=W(n),i=W(
!1);function a(c){s.current=c,r(c),c?localStorage.setItem(t,JSON.stringify(c)):localStorage.removeItem(t)}async function l(){
let c=s.current;if(!c||i.current||c.version!==N.value?.version)return;i.current=!0;let p=await A("text",c);if(i.current=
!1,!p)return;let u=s.current===c?null:s.current;a(u&&{text:u.text,version:N.value.version})}return I(()=>{n?.text===e.text&&
a(null);let c=setTimeout(l,gr);return()=>clearTimeout(c)},[n]),{text:n?.text??e.text,isInConflict:n!==null&&n.version!==
e.version&&n.text!==e.text&&!i.current,type:c=>a({text:c,version:s.current?.version??e.version}),finish:l,keepMine:()=>a(
s.current&&{text:s.current.text,version:e.version}),discard:()=>a(null)}}function mo(){let{study:e}=g(),{text:t,isInConflict:n,type:r,finish:s,keepMine:i,discard:a}=fo(e),l=t.split(`
`);return o("div",{class:"fill",children:[o("h1",{children:"study.toml"}),o("p",{class:"lead",children:e.settings===null?
"The other screens cannot open until this text is mended.":"Every setting is kept in this file. Change it here, in the f\
orms or in any editor."}),n&&o("div",{class:"warnings",role:"alert",children:[o("p",{children:"The file was changed else\
where while you typed, so your text below is not saved."}),o("details",{children:[o("summary",{children:"The file as it \
is now"}),o("pre",{children:e.text})]}),o("p",{class:"buttons",children:[o("button",{type:"button",onClick:a,children:"D\
rop my text"}),o("button",{type:"button",onClick:i,children:"Replace the file with my text"})]})]}),o("div",{class:"stud\
y-text",children:[o("pre",{"aria-hidden":"true",children:l.map((c,p)=>p+1).join(`
`)}),o("textarea",{class:"typing","aria-label":"Text of study.toml",spellcheck:!1,wrap:"off",rows:l.length+1,value:t,onInput:c=>r(
c.currentTarget.value),onBlur:s})]}),o(j,{errors:e.errors})]})}function ho({screen:e,item:t},n){if(e==="text"||n.settings===null)return{screen:"text",item:""};let r=n.analyses.find(({
name:s})=>s===t)??n.analyses[0];switch(e){case"start":case"add":case"shared":case"results":return{screen:e,item:t};case"\
data":return n.tables.length===0?{screen:"start",item:""}:{screen:e,item:n.tables[Number(t)]?String(Number(t)):"0"};case"\
analysis":case"explore":return r?{screen:e,item:r.name}:{screen:"add",item:""};default:return r?{screen:"analysis",item:r.
name}:{screen:"start",item:""}}}function _o({screen:e,item:t}){let{study:n}=g(),r=n.analyses.find(({name:i})=>i===t),s=n.
tables[Number(t)];switch(e){case"start":return o(io,{});case"data":return s&&o(ro,{table:s,position:Number(t)});case"ana\
lysis":return r&&o(Qn,{analysis:r});case"add":return o(Vn,{});case"shared":return o(Jn,{});case"results":return o(po,{name:t});case"\
explore":return r&&o(co,{analysis:r});case"text":return o(mo,{})}}function yo(){let{study:e}=g(),t=M(Te),n=M(Xe)?"Saving\u2026":e.version&&"Saved",[r]=e.errors,s=typeof e.settings?.title==
"string"?e.settings.title:"Untitled study";return I(()=>{document.title=`${s} \u2013 Baranov`},[s]),o("header",{class:"t\
op-bar",children:[o("p",{class:"study-name",children:[o("strong",{children:s}),o("small",{class:"folder",children:e.folder})]}),
t?o(vr,{status:t}):o("span",{class:"save-state",children:n}),r&&o("a",{class:"error",href:Vt(e,r),children:$(e.errors.length,
"error")}),o("button",{type:"button",title:"Ctrl+Z",disabled:!e.canUndo,onClick:()=>A("undo"),children:"Undo"}),o("butto\
n",{type:"button",title:"Ctrl+Y",disabled:!e.canRedo,onClick:()=>A("redo"),children:"Redo"}),o("button",{type:"button",class:"\
primary run",title:"Ctrl+Enter",disabled:e.analyses.length===0,onClick:t?Tn:Pe,children:t?"Cancel":"Run"})]})}function vr({
status:e}){return o("div",{class:"progress",children:[o("span",{children:e.step||"Starting"}),o("progress",{"aria-label":"\
Progress of the run",value:e.total>1?e.done:void 0,max:e.total||1})]})}var Ve=new F(!1);function go(){addEventListener("keydown",br),addEventListener("pagehide",pt),addEventListener("beforeun\
load",e=>{pt(),xn()>0&&e.preventDefault()}),addEventListener("dragover",e=>{e.dataTransfer?.types.includes("Files")&&(e.
preventDefault(),Ve.set(!0))}),addEventListener("dragleave",e=>Ve.set(Ve.value&&e.relatedTarget!==null)),addEventListener(
"drop",e=>{Ve.set(!1),e.dataTransfer?.files.length&&(e.preventDefault(),ut([...e.dataTransfer.files]))})}function pt(){document.
activeElement?.dispatchEvent(new FocusEvent("blur"))}function br(e){let t=(e.ctrlKey||e.metaKey)&&!e.altKey?Sr(e):null;t&&
(e.preventDefault(),pt(),t())}function Sr(e){let t=e.key.toLowerCase();return t==="enter"?Pe:t==="s"?pt:document.activeElement?.
matches(".typing")?null:t==="z"&&!e.shiftKey?N.value?.canUndo?()=>A("undo"):null:(t==="z"||t==="y")&&N.value?.canRedo?()=>A(
"redo"):null}function vo(){let[e,t]=v(null),n=M(N),r=M(be),s=M(se),i=M(Ve),a=W(null);if(I(()=>{!r&&!e&&H("catalogue").then(t,c=>be.set(
L(c)))},[r,e]),ne(()=>{a.current?.scrollTo(0,0),a.current?.focus()},[s]),!e||!n)return o("main",{class:"waiting",children:[
o("h1",{children:"Baranov"}),o("p",{role:"status",children:r??"Reading the study\u2026"})]});let l=ho(s,n);return o(Nt.Provider,
{value:{catalogue:e,study:n},children:o("div",{class:"frame",children:[o(Rn,{shown:l}),o(yo,{}),o(En,{}),o("main",{ref:a,
tabIndex:-1,children:o(wr,{children:o(_o,{...l})},`${l.screen}/${l.item}`)}),i&&o("div",{class:"dropping",children:"Drop\
 the files to copy them into this folder"})]})})}function wr({children:e}){let[t]=yn();return t?o("p",{class:"warnings",
role:"alert",children:["This screen could not be drawn, through a fault in Baranov: ",L(t)," Your study is saved."]}):e}Sn();go();rn(o(vo,{}),document.body);Pt();Cn();
